#include "job/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "job/limits.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// The share of a kink's height that may be left of its tail at the centre, or at the damping layer.
constexpr double largest_tail = 0.02;
// A start this close is reported: the pair's attraction then amounts to such a change of v0.
constexpr double notable_velocity_shift = 1e-4;
constexpr double fewest_cells_per_width = 5;

double contraction(double v0) { return 1 / std::sqrt(1 - v0 * v0); }

// Two digits, rounded so that the suggested value itself passes.
double two_digits(double value, double (*round)(double)) {
  const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
  return round(value / unit) * unit;
}
double just_below(double value) { return two_digits(value * (1 - 1e-9), std::floor); }
double just_above(double value) { return two_digits(value * (1 + 1e-9), std::ceil); }

std::string model_label(const ModelSpec& spec) {
  std::string label = spec.name;
  for (const auto& [name, value] : spec.parameters) {
    label += fmt::format(", {} = {:g}", name, value);
  }
  return label;
}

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

void check_stability(const Model& model, const Scan& scan, const Lattice& lattice) {
  const double limit = largest_stable_dt(model, lattice.dx);
  if (!(lattice.dt < limit)) {
    throw KeyError("dt",
                   fmt::format("dt = {} is unstable with dx = {} ({}): dt^2 (4/dx^2 + m^2) "
                               "must stay below 4; set lattice.dt to {:g} or less",
                               lattice.dt, lattice.dx, model_label(scan.model), just_below(limit)));
  }
}

void check_start(const Model& model, const Scan& scan, double slowest, const Lattice& lattice) {
  const Tail inner{model, scan.pair == Pair::kink_antikink};
  const Tail outer{model, !inner.high_side};
  const double gamma = contraction(slowest);
  if (scan.x0 <= 0 || !inner.has_faded_at(gamma * scan.x0)) {
    throw KeyError("x0", fmt::format("the kinks overlap at x0 = {} ({}); set x0 to {:g} or more",
                                     scan.x0, model_label(scan.model), just_above(inner.reach())));
  }
  const double room = damping_start(lattice) - scan.x0;
  if (room <= 0 || !outer.has_faded_at(gamma * room)) {
    Lattice wider = lattice;
    while (damping_start(wider) < scan.x0 + outer.reach()) {
      wider.half_width *= 1.05;
    }
    throw KeyError(
        "x0", fmt::format("at x0 = {} the kinks ({}) reach into the damping layer, which "
                          "starts at {:g}; lower x0, or set lattice.half_width to {:g} or more",
                          scan.x0, model_label(scan.model), damping_start(lattice),
                          just_above(wider.half_width)));
  }
}

// Tails that are each a at the centre bind the pair by 2ma², which comes out of its energy Mv².
double velocity_shift(const Model& model, const Scan& scan, double v0) {
  const double tail = Tail{model, scan.pair == Pair::kink_antikink}.at(contraction(v0) * scan.x0);
  const double binding = 2 * model.inner_vacuum(scan.pair).mass * tail * tail;
  return v0 - std::sqrt(std::max(0.0, v0 * v0 - binding / model.kink_mass()));
}

void check_limit(const char* key, std::string_view quantity, double value, double limit,
                 std::string_view mend) {
  if (value > limit) {
    throw KeyError(key, fmt::format("a collision would have {:.3g} {}, over the limit of {:g}; {}",
                                    value, quantity, limit, mend));
  }
}

}  // namespace

void check_lattice(const Lattice& lattice) {
  check_limit("dx", "sites", 2 * lattice.half_width / lattice.dx, limits::sites,
              "raise lattice.dx or lower lattice.half_width");
  check_limit("dt", "time steps", lattice.t_max / lattice.dt, limits::steps,
              "raise lattice.dt or lower lattice.t_max");
  check_limit("sample_interval", "samples", lattice.t_max / lattice.sample_interval,
              limits::samples, "raise lattice.sample_interval or lower lattice.t_max");
  if (half_cells(lattice) < min_half_cells) {
    throw KeyError("half_width",
                   fmt::format("half_width = {} holds fewer than {} cells of dx = {}; raise "
                               "lattice.half_width or lower lattice.dx",
                               lattice.half_width, min_half_cells, lattice.dx));
  }
  if (lattice.t_max < lattice.dt) {
    throw KeyError("t_max", fmt::format("t_max = {} is less than one step of dt = {}; raise "
                                        "lattice.t_max or lower lattice.dt",
                                        lattice.t_max, lattice.dt));
  }
}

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
  const double mass = std::max(model.low_vacuum().mass, model.high_vacuum().mass);
  const double width = 1 / (contraction(fastest) * mass);
  if (width < fewest_cells_per_width * lattice.dx) {
    warnings["dx"] = fmt::format(
        "dx = {} is too coarse for the kink at v0 = {} ({}), whose contracted width is {:.2g}; set "
        "lattice.dx to {:g} or less",
        lattice.dx, fastest, model_label(scan.model), width,
        just_below(width / fewest_cells_per_width));
  }
  if (const double shift = velocity_shift(model, scan, slowest); shift > notable_velocity_shift) {
    warnings["x0"] = fmt::format(
        "at x0 = {} the kinks ({}) already attract each other, which acts like lowering v0 = {} by "
        "{:.1g}; raise x0",
        scan.x0, model_label(scan.model), slowest, shift);
  }
  return warnings;
}

}  // namespace kinksweep
