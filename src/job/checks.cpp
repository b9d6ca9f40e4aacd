#include "job/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/lattice_checks.hpp"
#include "job/wording.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// The share of a kink's height that may be left of its tail at the centre, or at the damping layer.
constexpr double largest_tail = 0.02;
// A start this close is reported: the pair's attraction then amounts to such a change of v0.
constexpr double notable_velocity_shift = 1e-4;

// How far the field is from the vacuum at `distance` from a kink at rest.
struct Tail {
  const Model& model;
  bool high_side;

  [[nodiscard]] double at(double distance) const {
    return high_side ? model.high_vacuum().field - model.kink(distance)
                     : model.kink(-distance) - model.low_vacuum().field;
  }
  [[nodiscard]] bool has_faded_at(double distance) const {
    return at(distance) <= largest_tail * (model.high_vacuum().field - model.low_vacuum().field);
  }
  [[nodiscard]] double reach() const {
    double distance = 1e-3;
    while (!has_faded_at(distance) && distance < 1e100) {
      distance *= 1.05;
    }
    return distance;
  }
};

void check_start(const Model& model, const Scan& scan, double slowest, const Lattice& lattice) {
  const Tail inner{model, scan.initial.pair == Pair::kink_antikink};
  const Tail outer{model, !inner.high_side};
  const double gamma = lorentz_factor(slowest);
  if (scan.initial.x0 <= 0 || !inner.has_faded_at(gamma * scan.initial.x0)) {
    throw KeyError(
        "x0", fmt::format("the kinks overlap at x0 = {} ({}); set x0 to {:g} or more",
                          scan.initial.x0, model_label(scan.model), just_above(inner.reach())));
  }
  const double room = damping_start(lattice) - scan.initial.x0;
  if (room <= 0 || !outer.has_faded_at(gamma * room)) {
    Lattice wider = lattice;
    while (damping_start(wider) < scan.initial.x0 + outer.reach()) {
      wider.half_width *= 1.05;
    }
    throw KeyError(
        "x0", fmt::format("at x0 = {} the kinks ({}) reach into the damping layer, which "
                          "starts at {:g}; lower x0, or set lattice.half_width to {:g} or more",
                          scan.initial.x0, model_label(scan.model), damping_start(lattice),
                          just_above(wider.half_width)));
  }
}

// Tails that are each a at the centre bind the pair by 2ma², which comes out of its energy Mv².
double velocity_shift(const Model& model, const Scan& scan, double v0) {
  const double tail = Tail{model, scan.initial.pair == Pair::kink_antikink}.at(lorentz_factor(v0) *
                                                                               scan.initial.x0);
  const double binding = 2 * model.inner_vacuum(scan.initial.pair).mass * tail * tail;
  return v0 - std::sqrt(std::max(0.0, v0 * v0 - binding / model.kink_mass()));
}

}  // namespace

void check_velocity(double v0) {
  if (!(v0 > 0 && v0 < 1)) {
    throw KeyError("v0", fmt::format("v0 = {} is outside (0, 1); give each kink's speed as a "
                                     "fraction of the speed of light, such as 0.25",
                                     v0));
  }
}

std::map<std::string, std::string> check_scan(const Model& model, const Scan& scan, double slowest,
                                              double fastest, const Lattice& lattice) {
  check_stability(model, scan, lattice);
  check_start(model, scan, slowest, lattice);
  std::map<std::string, std::string> warnings;
  if (const auto warning = coarseness_warning(model, scan, fastest, lattice)) {
    warnings["dx"] = *warning;
  }
  if (const double shift = velocity_shift(model, scan, slowest); shift > notable_velocity_shift) {
    warnings["x0"] = fmt::format(
        "at x0 = {} the kinks ({}) already attract each other, which acts like lowering v0 = {} by "
        "{:.1g}; raise x0",
        scan.initial.x0, model_label(scan.model), slowest, shift);
  }
  return warnings;
}

}  // namespace kinksweep
