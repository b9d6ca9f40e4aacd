#include "model/vacua.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace kinksweep {

std::optional<double> vacuum_beyond(const Model& model, double vacuum, double barrier) {
  const double stride = (barrier - vacuum) / 16;
  const auto rise = [&](double field) { return model.slope(field) * stride; };
  for (int strides = 0; strides < 1000; ++strides) {
    const double field = barrier + stride * (strides + 1.0 / 16);
    if (rise(field) < 0 && rise(field + stride) >= 0) {
      const auto bracket = boost::math::tools::bisect(rise, std::min(field, field + stride),
                                                      std::max(field, field + stride),
                                                      boost::math::tools::eps_tolerance<double>());
      const double minimum = (bracket.first + bracket.second) / 2;
      if (model.potential(minimum) < 1e-6 * model.potential(barrier)) {
        return minimum;
      }
    }
  }
  return std::nullopt;
}

double core_length(const Model& model, double vacuum, double barrier) {
  return std::abs(barrier - vacuum) / std::sqrt(2 * model.potential(barrier));
}

double core_length(const Model& model) {
  const Vacuum low = model.low_vacuum();
  const Vacuum high = model.high_vacuum();
  return std::min(core_length(model, low.field, low.barrier_above),
                  core_length(model, high.field, high.barrier_below));
}

double mass_between(const Model& model, double from, double to) {
  return boost::math::quadrature::gauss<double, 30>::integrate(
      [&](double field) { return std::sqrt(2 * std::max(0.0, model.potential(field))); },
      std::min(from, to), std::max(from, to));
}

}  // namespace kinksweep
