#include "statics/quadrature.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <vector>

#include "model/root.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

using Gauss7 = boost::math::quadrature::gauss<double, 7>;

// Beyond |s| = 18 the kink is within 2e-8 of a vacuum, and a pure exponential to rounding.
constexpr int last_logit = 18;
constexpr int tail_logit = 4;
constexpr double profile_tolerance = 1e-13;
// A long tail is followed for this many widths of the kink, and is a pure power beyond. It is left
// sooner if the formula cancels, once rounding is this share of V′.
constexpr double long_tail_widths = 1e4;
constexpr double long_tail_noise = 1e-9;
constexpr double long_tail_tolerance = 1e-10;
constexpr std::size_t max_profile_nodes = 20000;

struct ProfileNode {
  double x;
  /// s, ds/dx and d²s/dx².
  Jet s;
};

double logistic(double s) { return 1 / (1 + std::exp(-s)); }

// The quintic that meets both nodes with two derivatives.
Jet interpolate(const ProfileNode& a, const ProfileNode& b, double x) {
  const double h = b.x - a.x;
  const double value = b.s.value - a.s.value - h * (a.s.first + h * a.s.second / 2);
  const double first = h * (b.s.first - a.s.first - h * a.s.second);
  const double second = h * h * (b.s.second - a.s.second);
  const Jet t{(x - a.x) / h, 1 / h};
  Jet sum;
  for (const double coefficient :
       {6 * value - 3 * first + second / 2, -15 * value + 7 * first - second,
        10 * value - 4 * first + second / 2, h * h * a.s.second / 2, h * a.s.first, a.s.value}) {
    sum = sum * t + Jet{coefficient};
  }
  return sum;
}

// Past the last node: a straight line, or the logarithm that meets the node with two derivatives.
Jet extrapolate(const ProfileNode& last, double mass, double x) {
  const double distance = x - last.x;
  if (mass > 0) {
    return {last.s.value + mass * distance, mass};
  }
  const double growth = std::max(1e-300, -last.s.second / last.s.first * distance);
  return {last.s.value + last.s.first * distance * (std::log1p(growth) / growth),
          last.s.first / (1 + growth)};
}

// The kink is held as s(x), where φ = low + (high − low) / (1 + e⁻ˢ). That turns both exponential
// tails into straight lines, so a few hundred nodes cover every x, and a power-law tail into a
// logarithm. It integrates dx/ds, halving steps until the quintics pass their midpoints.
class IntegratedKink final : public KinkProfile {
 public:
  IntegratedKink(const Potential& potential, const Sector& sector)
      : potential_(potential),
        sector_(sector),
        corners_(potential.corners(sector.low.field, sector.high.field)),
        span_(sector.span()) {
    // From the far end of a long tail, x would arrive at the kink with no digits left.
    const int first = sector.low.mass > 0 ? -last_logit : 0;
    nodes_.push_back(node(0, first));
    extend_towards(first, -1);
    std::ranges::reverse(nodes_);
    extend_towards(first, 1);

    const auto crossing = [&](double top) {
      return root_between([&](double x) { return kink(x) - top; }, nodes_.front().x,
                          nodes_.back().x);
    };
    const double center =
        (crossing(sector.low.barrier_above) + crossing(sector.high.barrier_below)) / 2;
    for (ProfileNode& each : nodes_) {
      each.x -= center;
    }
  }

  [[nodiscard]] double kink(double x) const override { return field(logit(x).value); }
  [[nodiscard]] double kink_slope(double x) const override {
    const Jet s = logit(x);
    return stretch(s.value) * s.first;
  }
  [[nodiscard]] double kink_mass() const override { return mass_; }

 private:
  [[nodiscard]] Jet logit(double x) const {
    const auto next = std::ranges::upper_bound(nodes_, x, {}, &ProfileNode::x);
    if (next == nodes_.begin()) {
      return extrapolate(nodes_.front(), sector_.low.mass, x);
    }
    if (next == nodes_.end()) {
      return extrapolate(nodes_.back(), sector_.high.mass, x);
    }
    return interpolate(*(next - 1), *next, x);
  }

  [[nodiscard]] const Vacuum& vacuum_at(double s) const {
    return s < 0 ? sector_.low : sector_.high;
  }

  [[nodiscard]] bool ends_long_tail(const ProfileNode& last) const {
    // Over so short a step, a second difference is all rounding.
    const auto slope = [&](int steps) {
      return potential_.slope(field(last.s.value + 1e-6 * steps));
    };
    const auto is_noisy = [&](int steps) {
      return std::abs(slope(steps) + slope(-steps) - 2 * slope(0)) >
             long_tail_noise * std::abs(slope(0));
    };
    return std::abs(last.s.value) >= tail_logit &&
           (last.s.first * long_tail_widths < mass_ / (span_ * span_) || is_noisy(1) ||
            is_noisy(2));
  }

  void extend_towards(int first, int direction) {
    for (int s = first + direction; std::abs(s) <= last_logit; s += direction) {
      extend_to(s);
      if (s * direction > 0 && vacuum_at(s).mass == 0 && ends_long_tail(nodes_.back())) {
        // The rest of ∫ φ′ dφ, where φ′ is the power 1 + |s″| / s′² of the distance to the vacuum.
        const Jet& end = nodes_.back().s;
        mass_ += stretch(s) * gradient(s) / (2 + std::abs(end.second) / (end.first * end.first));
        break;
      }
    }
  }

  [[nodiscard]] double field(double s) const {
    return s < 0 ? sector_.low.field + span_ * logistic(s)
                 : sector_.high.field - span_ * logistic(-s);
  }

  // dφ/ds
  [[nodiscard]] double stretch(double s) const { return span_ * logistic(s) * logistic(-s); }

  // √(2V). Near a vacuum a formula such as 1 − cos φ cancels to noise, but its slope does not.
  [[nodiscard]] double gradient(double s) const {
    const double vacuum = vacuum_at(s).field;
    const double offset = field(s) - vacuum;
    const auto is_passed = [&](double corner) {
      const double share = (corner - vacuum) / offset;
      return share < 1 && share * std::abs(offset) > profile_tolerance * span_;
    };
    if (std::abs(s) < tail_logit || std::ranges::any_of(corners_, is_passed)) {
      return std::sqrt(2 * (potential_.value(field(s)) - sector_.low.energy));
    }
    const auto slope = [&](double t) { return potential_.slope(vacuum + t * offset); };
    return std::sqrt(2 * offset * Gauss7::integrate(slope, 0.0, 1.0));
  }

  [[nodiscard]] double distance(double from, double to) const {
    return Gauss7::integrate([&](double s) { return stretch(s) / gradient(s); }, from, to);
  }

  // From φ′ = stretch s′ and φ″ = V′.
  [[nodiscard]] ProfileNode node(double x, double s) const {
    const double rate = gradient(s) / stretch(s);
    return {x, {s, rate, potential_.slope(field(s)) / stretch(s) + std::tanh(s / 2) * rate * rate}};
  }

  void extend_to(double s) {
    const ProfileNode start = nodes_.back();
    const double middle = (start.s.value + s) / 2;
    const double middle_x = start.x + distance(start.s.value, middle);
    const ProfileNode end = node(middle_x + distance(middle, s), s);
    const double error = std::abs(interpolate(start, end, middle_x).value - middle);
    if (!std::isfinite(error) || nodes_.size() > max_profile_nodes || middle == s) {
      throw KeyError("potential",
                     "the kink cannot be computed accurately; V must be smooth between the vacua, "
                     "and free of large terms that cancel");
    }
    const double tolerance = vacuum_at(middle).mass > 0 ? profile_tolerance : long_tail_tolerance;
    if (error * stretch(middle) > tolerance * (span_ + std::abs(field(middle)))) {
      extend_to(middle);
      extend_to(s);
      return;
    }
    mass_ += std::abs(
        Gauss7::integrate([&](double t) { return stretch(t) * gradient(t); }, start.s.value, s));
    nodes_.push_back(end);
  }

  const Potential& potential_;
  Sector sector_;
  std::vector<double> corners_;
  double span_;
  std::vector<ProfileNode> nodes_;
  double mass_ = 0;
};

}  // namespace

std::shared_ptr<const KinkProfile> integrated_kink(const Potential& potential,
                                                   const Sector& sector) {
  return std::make_shared<const IntegratedKink>(potential, sector);
}

}  // namespace kinksweep
