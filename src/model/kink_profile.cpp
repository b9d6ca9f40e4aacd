#include "model/kink_profile.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "model/root.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

using ProfileNode = KinkProfile::Node;
using Gauss7 = boost::math::quadrature::gauss<double, 7>;

// Beyond |s| = 18 the kink is within 2e-8 of a vacuum, and a pure exponential to rounding.
constexpr int last_logit = 18;
constexpr double profile_tolerance = 1e-13;
constexpr std::size_t max_profile_nodes = 20000;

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

// Integrates dx/ds from the low vacuum up, halving steps until the quintics pass their midpoints.
class ProfileBuilder {
 public:
  ProfileBuilder(const PotentialJet& potential, const Landscape& land)
      : potential_(potential), land_(land), span_(land.high.field - land.low.field) {
    nodes.push_back(node(0, -last_logit));
    for (int s = 1 - last_logit; s <= last_logit; ++s) {
      extend_to(s);
    }
  }

  std::vector<ProfileNode> nodes;
  double mass = 0;

 private:
  [[nodiscard]] double field(double s) const {
    return s < 0 ? land_.low.field + span_ * logistic(s) : land_.high.field - span_ * logistic(-s);
  }

  // dφ/ds
  [[nodiscard]] double stretch(double s) const { return span_ * logistic(s) * logistic(-s); }

  // √(2V). Near a vacuum a formula such as 1 − cos φ cancels to noise, but its slope does not.
  [[nodiscard]] double gradient(double s) const {
    if (std::abs(s) < 4) {
      return std::sqrt(2 * (potential_(field(s)).value - land_.floor));
    }
    const double vacuum = (s < 0 ? land_.low : land_.high).field;
    const double offset = field(s) - vacuum;
    const auto slope = [&](double t) { return potential_(vacuum + t * offset).first; };
    return std::sqrt(2 * offset * Gauss7::integrate(slope, 0.0, 1.0));
  }

  [[nodiscard]] double distance(double from, double to) const {
    return Gauss7::integrate([&](double s) { return stretch(s) / gradient(s); }, from, to);
  }

  // From φ′ = stretch s′ and φ″ = V′.
  [[nodiscard]] ProfileNode node(double x, double s) const {
    const double rate = gradient(s) / stretch(s);
    return {x, {s, rate, potential_(field(s)).first / stretch(s) + std::tanh(s / 2) * rate * rate}};
  }

  void extend_to(double s) {
    const ProfileNode start = nodes.back();
    const double middle = (start.s.value + s) / 2;
    const double middle_x = start.x + distance(start.s.value, middle);
    const ProfileNode end = node(middle_x + distance(middle, s), s);
    const double error = std::abs(interpolate(start, end, middle_x).value - middle);
    if (!std::isfinite(error) || nodes.size() > max_profile_nodes || middle == s) {
      throw KeyError("potential",
                     "the kink cannot be computed accurately; V must be smooth between the vacua, "
                     "and free of large terms that cancel");
    }
    if (error * stretch(middle) > profile_tolerance * (span_ + std::abs(field(middle)))) {
      extend_to(middle);
      extend_to(s);
      return;
    }
    mass += Gauss7::integrate([&](double t) { return stretch(t) * gradient(t); }, start.s.value, s);
    nodes.push_back(end);
  }

  const PotentialJet& potential_;
  const Landscape& land_;
  double span_;
};

}  // namespace

KinkProfile::KinkProfile(const PotentialJet& potential, const Landscape& land)
    : low_(land.low), high_(land.high) {
  ProfileBuilder builder(potential, land);
  nodes_ = std::move(builder.nodes);
  mass_ = builder.mass;
  const auto crossing = [&](double top) {
    return root_between([&](double x) { return field(x) - top; }, nodes_.front().x,
                        nodes_.back().x);
  };
  const double center = (crossing(low_.barrier_above) + crossing(high_.barrier_below)) / 2;
  for (Node& node : nodes_) {
    node.x -= center;
  }
}

Jet KinkProfile::logit(double x) const {
  const auto next = std::ranges::upper_bound(nodes_, x, {}, &Node::x);
  if (next == nodes_.begin()) {
    return {nodes_.front().s.value + low_.mass * (x - nodes_.front().x), low_.mass};
  }
  if (next == nodes_.end()) {
    return {nodes_.back().s.value + high_.mass * (x - nodes_.back().x), high_.mass};
  }
  return interpolate(*(next - 1), *next, x);
}

double KinkProfile::field(double x) const {
  const double s = logit(x).value;
  const double span = high_.field - low_.field;
  return s < 0 ? low_.field + span * logistic(s) : high_.field - span * logistic(-s);
}

double KinkProfile::slope(double x) const {
  const Jet s = logit(x);
  return (high_.field - low_.field) * logistic(s.value) * logistic(-s.value) * s.first;
}

}  // namespace kinksweep
