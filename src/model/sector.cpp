#include "model/sector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <deque>
#include <memory>

#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/rounded_cusps.hpp"
#include "model/kink_profile.hpp"
#include "model/landscape.hpp"

namespace kinksweep {
namespace {

bool holds_everywhere(const Force& force) {
  return std::visit(
      [](const auto& form) {
        if constexpr (requires { form.radius; }) {
          return std::isinf(form.radius);
        } else {
          return true;
        }
      },
      force);
}

class OtherSector final : public Model {
 public:
  OtherSector(const Model& model, double low, double high)
      : model_(model),
        land_(survey_potential(jet(), low, high)),
        profile_(jet(), land_, model.corners(land_.low.field, land_.high.field)) {}

  [[nodiscard]] double potential(double f) const override { return model_.potential(f); }
  [[nodiscard]] double slope(double f) const override { return model_.slope(f); }
  [[nodiscard]] double curvature(double f) const override { return model_.curvature(f); }
  [[nodiscard]] std::vector<Force> forces() const override {
    return forces_across(model_, {this}, 0);
  }
  [[nodiscard]] bool is_smooth() const override { return model_.is_smooth(); }
  [[nodiscard]] std::vector<double> corners(double from, double to) const override {
    return model_.corners(from, to);
  }

  [[nodiscard]] Vacuum low_vacuum() const override { return land_.low; }
  [[nodiscard]] Vacuum high_vacuum() const override { return land_.high; }

  [[nodiscard]] double kink(double x) const override { return profile_.field(x); }
  [[nodiscard]] double kink_slope(double x) const override { return profile_.slope(x); }
  [[nodiscard]] double kink_mass() const override { return profile_.mass(); }

 private:
  [[nodiscard]] PotentialJet jet() const {
    return [&model = model_](double f) {
      return Jet{model.potential(f), model.slope(f), model.curvature(f)};
    };
  }

  const Model& model_;
  Landscape land_;
  KinkProfile profile_;
};

}  // namespace

bool joins(const Model& model, double low, double high) {
  const double allowed = vacuum_allowance * (high - low);
  return std::abs(low - model.low_vacuum().field) <= allowed &&
         std::abs(high - model.high_vacuum().field) <= allowed;
}

const Model& sector_between(const Model& model, double low, double high) {
  if (joins(model, low, high)) {
    return model;
  }
  return *model.memo().get(fmt::format("sector {} {}", low, high),
                           [&] { return std::make_unique<OtherSector>(model, low, high); });
}

const std::vector<Force>& forces_across(const Model& model,
                                        const std::vector<const Model*>& sectors, double dx) {
  assert(!sectors.empty());
  const bool rounds_cusps =
      dx > 0 && model.memo().get("has cusps", [&] { return RoundedCusps(model, dx).has_cusps(); });
  const std::vector<Force>& own = model.memo().get("forces", [&] { return model.forces(); });
  if (!rounds_cusps && (holds_everywhere(own.back()) ||
                        std::ranges::count(sectors, &model) == std::ssize(sectors))) {
    return own;
  }
  std::string key = fmt::format("forces {}", rounds_cusps ? dx : 0);
  for (const Model* sector : sectors) {
    key += fmt::format(" {} {}", sector->low_vacuum().field, sector->high_vacuum().field);
  }
  return model.memo().get(key, [&] {
    std::deque<RoundedCusps> rounded;
    std::vector<const Model*> fitted;
    for (const Model* sector : sectors) {
      fitted.push_back(rounds_cusps ? &rounded.emplace_back(*sector, dx) : sector);
    }
    return fitted_forces(fitted);
  });
}

}  // namespace kinksweep
