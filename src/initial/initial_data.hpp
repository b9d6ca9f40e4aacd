#pragma once

#include <array>
#include <vector>

#include "model/model.hpp"

namespace kinksweep {

/// How the collisions of a scan start, but for v0. With the model, it identifies the scan.
struct InitialData {
  Pair pair = Pair::antikink_kink;
  double x0 = 10;

  auto operator<=>(const InitialData&) const = default;
};

/// A number of the initial data that a sweep may vary. Its job key, its flag and its columns follow
/// from its entry below, and an archive without its column takes the default above.
struct InitialAxis {
  const char* name;
  double InitialData::*member;
  const char* help;
};

inline constexpr std::array initial_axes = {
    InitialAxis{"x0", &InitialData::x0, "the kinks start at ±X; by default 10"},
};

void each_field(Either<InitialData> auto& initial, auto&& visit) {
  visit("pair", initial.pair);
  for (const InitialAxis& axis : initial_axes) {
    visit(axis.name, initial.*axis.member);
  }
}

/// The model's kink or its antikink, at t = 0.
struct Kink {
  /// +1 if the field rises across it, and −1 if it falls.
  int direction;
  double position;
  double velocity;
};

/// From left to right.
std::vector<Kink> kinks_of(const InitialData& initial, double v0);

/// γ
double lorentz_factor(double velocity);

}  // namespace kinksweep
