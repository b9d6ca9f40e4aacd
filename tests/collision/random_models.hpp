#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

#include "measure/objects/kink_type.hpp"
#include "statics/model.hpp"

namespace kinksweep {

/// The standard fixes the engine's output, but not that of its distributions.
class Dice {
 public:
  explicit Dice(int seed) : engine_(seed) { engine_.discard(10); }
  double between(double low, double high) {
    return std::round(1000 * std::lerp(low, high, engine_() / 4294967296.0)) / 1000;
  }
  bool toss() { return between(0, 1) < 0.5; }

 private:
  std::mt19937 engine_;
};

inline ModelSpec custom(const std::string& potential, const std::string& low,
                        const std::string& high) {
  return {.name = "custom", .potential = potential, .low_vacuum = low, .high_vacuum = high};
}

/// φ⁴ times a factor that dips between its vacua, or beyond them, or vanishes there, or two of
/// these.
inline ModelSpec random_polynomial(Dice& dice) {
  std::string potential = "(1-phi^2)^2";
  const bool inner_dip = dice.toss();
  if (inner_dip) {
    const double place = dice.between(-0.3, 0.3);
    potential += fmt::format("*((phi-({}))^2+{}^2)", place, dice.between(0.04, 0.6));
  }
  if (!inner_dip || dice.toss()) {
    const double side = dice.toss() ? 1 : -1;
    const double place = side * dice.between(1.35, 2.6);
    const double lift = dice.toss() ? 0 : dice.between(0.02, 0.3);
    potential += fmt::format("*((phi-({}))^2+{}^2)", place, lift);
  }
  return custom(potential, "-1", "1");
}

/// Sine-Gordon with a lopsided barrier, a dip in it, or two more vacua in each period.
inline ModelSpec random_trigonometric(Dice& dice) {
  if (dice.toss()) {
    const double depth = dice.between(0.05, 0.99);
    const double shift = dice.between(-0.8, 0.8);
    return custom(fmt::format("(1-cos(phi))*(1+{}*cos(phi-({})))", depth, shift), "0", "2*pi");
  }
  const double vacuum = dice.between(1.4, 2.6);
  const double lift = dice.toss() ? 0 : dice.between(0.03, 0.3);
  const auto potential = fmt::format("(1-cos(phi))*((cos(phi)-cos({}))^2+{}^2)", vacuum, lift);
  return custom(potential, "0", lift == 0 ? fmt::format("{}", vacuum) : "2*pi");
}

/// A massless vacuum at 0, and a massive one at 1. The other side of 0 may be a wall.
inline ModelSpec random_long_tailed(Dice& dice) {
  const int power = dice.toss() ? 4 : 6;
  const double lift = dice.toss() ? 0 : dice.between(0.05, 1);
  return custom(fmt::format("phi^{}*(1-phi)^2*((1+phi)^2+{}^2)", power, lift), "0", "1");
}

/// Scaled so that the heavier vacuum has a mass of 2, as in φ⁴.
inline ModelSpec with_mass_of_two(ModelSpec spec) {
  const auto model = make_model(spec);
  const double mass = std::max(model->kink().low().mass, model->kink().high().mass);
  spec.potential = fmt::format("{:.4g}*{}", 4 / (mass * mass), spec.potential);
  return spec;
}

inline ModelSpec random_massive(Dice& dice) {
  return dice.toss() ? random_polynomial(dice) : random_trigonometric(dice);
}

/// How far the kink reaches from the origin of its profile.
inline double reach_of(const Model& model) {
  const KinkType& type = kink_type_of(model.kink());
  return std::ceil(std::max(type.high.edge + type.high.radius, type.low.radius - type.low.edge));
}

}  // namespace kinksweep
