#include "initial/superposition.hpp"

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

Vacuum vacuum_before(const Model& model, const Kink& kink) {
  return kink.direction > 0 ? model.low_vacuum() : model.high_vacuum();
}

Vacuum vacuum_after(const Model& model, const Kink& kink) {
  return kink.direction > 0 ? model.high_vacuum() : model.low_vacuum();
}

/// K(±γ (x − x₀ − vt))
double boosted_kink(const Model& model, const Kink& kink, double x, double t) {
  const double center = kink.position + kink.velocity * t;
  return model.kink(kink.direction * lorentz_factor(kink.velocity) * (x - center));
}

}  // namespace

InitialField initial_field(const Model& model, const InitialData& initial, double v0) {
  const std::vector<Kink> kinks = kinks_of(initial, v0);
  InitialField field{.left = vacuum_before(model, kinks.front()),
                     .right = vacuum_after(model, kinks.back())};
  field.at = [&model, kinks](double x, double t) {
    double sum = boosted_kink(model, kinks.front(), x, t);
    for (std::size_t next = 1; next < kinks.size(); ++next) {
      sum = sum + boosted_kink(model, kinks[next], x, t) - vacuum_before(model, kinks[next]).field;
    }
    return sum;
  };
  for (const Kink& kink : kinks) {
    field.reach = std::max(field.reach, std::abs(kink.position));
    field.energy += lorentz_factor(kink.velocity) * model.kink_mass();
  }
  return field;
}

}  // namespace kinksweep
