#include "model/typed/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "formula/derivative.hpp"
#include "formula/polynomial.hpp"
#include "formula/special_points.hpp"
#include "model/force_fit/chebyshev.hpp"
#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/force_fitter.hpp"

namespace kinksweep {
namespace {

// In units of the distance between the vacua: this far from a point, 1 − cos φ is no longer 0.
constexpr double limit_offset = 1e-7;

bool is_finite(const Jet& jet) { return std::isfinite(jet.value + jet.first + jet.second); }

/// Of the derivatives of these orders.
Evaluator evaluator_of(const Expression& expression, std::initializer_list<int> orders) {
  std::vector<Expression> derivatives{with_one_sided_signs(expression, "phi")};
  while (std::ssize(derivatives) <= std::max(orders)) {
    derivatives.push_back(derivative(derivatives.back(), "phi"));
  }
  std::vector<Expression> chosen;
  for (const int order : orders) {
    chosen.push_back(derivatives[order]);
  }
  return {chosen, {"phi"}};
}

}  // namespace

FormulaWithLimits::FormulaWithLimits(Expression expression, double low, double high)
    : expression_(std::move(expression)),
      evaluator_(evaluator_of(expression_, {0, 1, 2})),
      value_(evaluator_of(expression_, {0, 0})),
      slope_(evaluator_of(expression_, {0, 1})),
      span_(high - low) {
  if (!(span_ > 0 && std::isfinite(span_)) || expand_polynomial(expression_, low, 255)) {
    return;
  }
  constexpr int samples = 64;
  for (int i = 0; i < samples; ++i) {
    force_scale_ = std::fmax(force_scale_, std::abs(at(low + span_ * (i + 0.5) / samples).first));
  }
  double last = -INFINITY;
  for (const double field :
       delicate_points(expression_, low - table_reach * span_, high + table_reach * span_)) {
    if (field > last + limit_offset * span_) {
      last = field;
      patch_if_removable(field);
      if (is_rough(field)) {
        rough_points_.push_back(field);
      }
    }
  }
}

Jet FormulaWithLimits::Patch::at(double field) const {
  const Jet s{(field - center) / radius, 1 / radius};
  Jet sum;
  for (auto k = std::ssize(coefficients) - 1; k >= 0; --k) {
    sum = sum * s + Jet{coefficients[k]};
  }
  return sum;
}

Jet FormulaWithLimits::as_written(double field) const {
  std::array<double, 3> jet{};
  evaluator_.at({&field, 1}, jet);
  // ln φ has no value below 0, though the formula for its slope has.
  return std::isnan(jet[0]) ? Jet{NAN, NAN, NAN} : Jet{jet[0], jet[1], jet[2]};
}

Jet FormulaWithLimits::at(double field) const {
  for (const Patch& patch : patches_) {
    if (std::abs(field - patch.center) < patch.radius / 2) {
      return patch.at(field);
    }
  }
  const Jet jet = as_written(field);
  const double offset = limit_offset * span_;
  const auto is_near = [&](double rough) { return std::abs(field - rough) < offset; };
  if (is_finite(jet) || std::ranges::none_of(rough_points_, is_near)) {
    return jet;
  }
  return Jet{0.5} * (as_written(field - offset) + as_written(field + offset));
}

// `alone` gives V, and then the part.
double FormulaWithLimits::part_of(double field, const Evaluator& alone, double Jet::*part) const {
  std::array<double, 2> both{NAN, NAN};
  if (patches_.empty() && rough_points_.empty()) {
    alone.at({&field, 1}, both);
  }
  return std::isnan(both[0]) ? at(field).*part : both[1];
}

// With an even number of terms, no node lies at the centre.
FormulaWithLimits::Patch FormulaWithLimits::interpolant(double center, double radius,
                                                        int terms) const {
  const std::vector<double> slope =
      chebyshev_interpolant([&](double s) { return at(center + radius * s).first; }, terms);
  Patch patch{center, radius, {0}};
  for (int k = 0; k < terms; ++k) {
    patch.coefficients.push_back(radius * slope[k] / (k + 1));
  }
  patch.coefficients[0] = at(center + radius / 2).value - patch.at(center + radius / 2).value;
  return patch;
}

bool FormulaWithLimits::follows_formula(const Patch& patch) const {
  return std::ranges::all_of(std::array{-1.0, -0.5, 0.5, 1.0}, [&](double s) {
    const double field = patch.center + s * patch.radius;
    const double slope = at(field).first;
    return std::abs(patch.at(field).first - slope) <
           ForceFitter::tolerance / 4 * std::max(force_scale_, std::abs(slope));
  });
}

// The widest patch is best, since the formula is most exact far from the singularity.
void FormulaWithLimits::patch_if_removable(double center) {
  constexpr int terms = 20;
  for (const double share : {1.0 / 8, 1.0 / 16, 1.0 / 32, 1.0 / 128}) {
    const Patch patch = interpolant(center, share * span_, terms);
    if (follows_formula(patch)) {
      const auto is_exact = [&](double offset) {
        const double field = center + offset * span_;
        return std::abs(at(field).second - patch.at(field).second) < 1e-6 * force_scale_ / span_;
      };
      if (!is_exact(0) || !is_exact(limit_offset)) {
        patches_.push_back(patch);
      }
      return;
    }
  }
}

// The test is that of the finest table of the force. At a pole V′ grows without bound.
bool FormulaWithLimits::is_rough(double field) const {
  const double radius = span_ / 4096;
  const auto is_bounded = [&](double side) {
    const double far = std::max(force_scale_, std::abs(at(field + side * radius).first));
    return std::abs(at(field + side * limit_offset * span_).first) < 2 * far;
  };
  const auto fits = [&](double side) {
    return follows_formula(interpolant(field + side * radius, radius, TabulatedForce::terms));
  };
  return is_bounded(-1) && is_bounded(1) && !(fits(-1.01) && fits(0) && fits(1.01));
}

}  // namespace kinksweep
