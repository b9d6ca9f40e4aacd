#include "initial/superposition.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <utility>

#include "initial/graded_mesh.hpp"
#include "initial/relaxation.hpp"
#include "initial/wobble.hpp"

namespace kinksweep {
namespace {

using FieldFunction = std::function<double(double x, double t)>;

FieldFunction summed_field(const std::vector<Kink>& kinks) {
  return [kinks](double x, double t) {
    double sum = kinks.front().field(x, t);
    for (std::size_t next = 1; next < kinks.size(); ++next) {
      sum = sum + kinks[next].field(x, t) - kinks[next].before().field;
    }
    return sum;
  };
}

FieldFunction with_wobble(FieldFunction field, const Kink& kink) {
  return [field = std::move(field), kink, &mode = wobble_mode(*kink.at_rest)](double x, double t) {
    return field(x, t) + wobble_field(kink, mode, x, t);
  };
}

double free_energy(const Kink& kink) {
  return lorentz_factor(kink.velocity) * kink.at_rest->mass();
}

// ∫ (½ φ_t² + ½ φ_x² + V) dx, to about 1e-8 where V is smooth.
double integrated_energy(const std::vector<Kink>& kinks, const FieldFunction& field) {
  // In widths of a kink. Not even a long tail holds energy that counts beyond the margin.
  constexpr double difference_step = 1e-4;
  constexpr double margin = 1e6;
  constexpr double fineness = 0.15;
  const Potential& potential = kinks.front().at_rest->potential();
  const double width = std::ranges::min(kinks, {}, &Kink::width).width();
  const double h = difference_step * width;
  const auto density = [&](double x) {
    const double rate = (field(x, h) - field(x, -h)) / (2 * h);
    const double slope = (field(x + h, 0) - field(x - h, 0)) / (2 * h);
    return (rate * rate + slope * slope) / 2 + potential.value(field(x, 0));
  };
  const std::vector<double> x = graded_mesh(kinks, fineness, margin * width, 0).x;
  double energy = 0;
  for (std::size_t j = 1; j < x.size(); ++j) {
    energy += boost::math::quadrature::gauss<double, 7>::integrate(density, x[j - 1], x[j]);
  }
  return energy;
}

}  // namespace

InitialField initial_field(const Model& model, const InitialData& initial, double v0) {
  const std::vector<Kink> kinks = kinks_of(model, initial, v0);
  if (!initial.kinks.empty()) {
    check_spacing(kinks);
  }
  bool is_plain_sum = !needs_relaxation(kinks);
  InitialField field{.at = is_plain_sum ? summed_field(kinks) : relaxed_field(kinks),
                     .left = kinks.front().before(),
                     .right = kinks.back().after(),
                     .is_even = are_even(kinks)};
  for (const Kink& kink : kinks) {
    field.reach = std::max(field.reach, std::abs(kink.origin));
    field.energy += free_energy(kink);
    if (kink.wobble != 0) {
      field.at = with_wobble(std::move(field.at), kink);
      is_plain_sum = false;
    }
  }
  if (!is_plain_sum) {
    field.energy = integrated_energy(kinks, field.at);
  }
  return field;
}

double binding_energy(const Kink& left, const Kink& right) {
  const Vacuum between = left.after();
  if (between.mass == 0) {
    return free_energy(left) + free_energy(right) -
           integrated_energy({left, right}, relaxed_field({left, right}));
  }
  // Exponential tails that are a and b at a point between them bind by 2mab.
  const double middle = (left.position + right.position) / 2;
  return 2 * between.mass * (left.field(middle, 0) - between.field) *
         (right.field(middle, 0) - between.field);
}

}  // namespace kinksweep
