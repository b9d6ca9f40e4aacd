#include "model/landscape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/root.hpp"
#include "support/error.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

constexpr int scan_steps = 2048;
// In units of the distance between the vacua: how far beyond them a barrier is looked for, and how
// far from a corner its two sides are read.
constexpr double barrier_reach = 4;
constexpr double corner_offset = 1e-10;
// In units of the barrier's height. Pieces of V may miss each other by what rounded constants do.
constexpr double height_tolerance = 1e-10;
constexpr double jump_tolerance = 1e-6;
// A squared mass below this many (barrier height / distance²) counts as none: the tail would be
// thousands of kink widths long.
constexpr double massless_limit = 1e-6;

Jet finite_jet(const Potential& potential, double field) {
  const Jet jet = potential.jet(field);
  if (!std::isfinite(jet.value + jet.first + jet.second)) {
    throw KeyError("potential",
                   fmt::format("V or a derivative of it is not finite at phi = {:.6g}; it must be "
                               "smooth from one vacuum to the other",
                               field));
  }
  return jet;
}

// The height of the barrier. The top tenth of V is left out, so that a pole cannot set the scale.
double relief(const Potential& potential, double low, double high) {
  std::vector<double> values;
  for (int i = 0; i <= scan_steps; ++i) {
    values.push_back(finite_jet(potential, std::lerp(low, high, 1.0 * i / scan_steps)).value);
  }
  std::ranges::sort(values);
  return values[scan_steps - scan_steps / 10] - values.front();
}

// Newton's method on V′.
double stationary_point_near(const Potential& potential, double typed, double span) {
  double field = typed;
  for (int i = 0; i < 100; ++i) {
    const Jet jet = potential.jet(field);
    const double step = jet.first / jet.second;
    if (jet.first == 0 || std::abs(step) < 1e-16 * span) {
      break;
    }
    field -= step;
  }
  if (std::abs(field - typed) <= vacuum_allowance * span) {
    return field;
  }
  const Jet end = potential.jet(field);
  const bool found = end.second > 0 && std::abs(end.first) < 1e-9 * span * end.second;
  throw KeyError("vacua", fmt::format("phi = {:.6g} is not a minimum of V, whose slope there is "
                                      "{:.3g}; {}",
                                      typed, potential.slope(typed),
                                      found ? fmt::format("there is one at {:.10g}", field)
                                            : "give two neighbouring minima"));
}

// V″ that keeps growing on the way into the vacuum, if only as a logarithm, has no limit there.
void check_finite_mass(const Potential& potential, double vacuum, double inwards) {
  const double far = potential.curvature(vacuum + 1e-3 * inwards);
  const double near = potential.curvature(vacuum + 1e-6 * inwards);
  const double nearer = potential.curvature(vacuum + 1e-9 * inwards);
  const double barrier =
      potential.value(vacuum + 0.4 * inwards) - potential.value(vacuum + 1e-3 * inwards);
  const double rounding = 1e-3 * std::abs(barrier) / (inwards * inwards);
  if (near - far > 0.05 * std::abs(far) + rounding && nearer - near > (near - far) / 2) {
    throw KeyError("potential",
                   fmt::format("V'' is infinite at the vacuum phi = {:.6g}, so its waves have no "
                               "finite mass; round the minimum off, as ln(phi^2 + 1e-4) does for "
                               "ln(phi^2)",
                               vacuum));
  }
}

// A minimum with V″ = 0 near `typed`, where Newton's method would be lost in rounding.
std::optional<double> flat_minimum_near(const Potential& potential, double typed, double span,
                                        double height) {
  const auto slope = [&](double field) { return potential.slope(field); };
  const double below = typed - vacuum_allowance * span;
  const double above = typed + vacuum_allowance * span;
  if (!(slope(below) < 0 && slope(above) > 0)) {
    return std::nullopt;
  }
  const double field = slope(typed) == 0 ? typed : root_between(slope, below, above);
  if (std::abs(slope(field + corner_offset * span) - slope(field - corner_offset * span)) >
      vacuum_allowance * height / span) {
    throw KeyError("potential",
                   fmt::format("V has a cusp at the vacuum phi = {:.6g}; compact kinks "
                               "are not supported, so round the minimum off",
                               typed));
  }
  check_finite_mass(potential, field, span);
  check_finite_mass(potential, field, -span);
  return std::abs(potential.curvature(field)) <= massless_limit * height / (span * span)
             ? std::optional(field)
             : std::nullopt;
}

// `inwards` is the distance to the other vacuum, with its sign.
Vacuum vacuum_near(const Potential& potential, double typed, double inwards, double height) {
  const double span = std::abs(inwards);
  const std::optional<double> flat = flat_minimum_near(potential, typed, span, height);
  const double found = flat ? *flat : stationary_point_near(potential, typed, span);
  // A search for a vacuum at 0 ends only near it.
  const double field = std::abs(found) < 1e-15 * span ? 0 : found;
  double curvature = finite_jet(potential, field).second;
  // Where two pieces of V meet at the vacuum, the kink's tail feels the inner one.
  const double inner = potential.curvature(field + corner_offset * inwards);
  const double least = massless_limit * height / (span * span);
  if (std::abs(inner - curvature) > least + vacuum_allowance * std::abs(curvature)) {
    curvature = inner;
  }
  const auto falls = [&](double offset) { return potential.slope(field + offset) * offset < 0; };
  const bool is_massless = std::abs(curvature) <= least;
  if (is_massless ? falls(vacuum_allowance * span) || falls(-vacuum_allowance * span)
                  : curvature < 0) {
    throw KeyError("vacua", fmt::format("phi = {:.6g} is {} of V; give two neighbouring minima",
                                        typed, is_massless ? "not a minimum" : "a maximum"));
  }
  return {field, is_massless ? 0 : std::sqrt(curvature), -infinity, infinity,
          potential.value(field)};
}

std::optional<double> next_sign_change(const std::function<double(double)>& slope, double from,
                                       double to) {
  double behind = std::lerp(from, to, 0.25 / scan_steps);
  const bool falling = slope(behind) < 0;
  for (int i = 1; i <= scan_steps; ++i) {
    const double field = std::lerp(from, to, 1.0 * i / scan_steps);
    const double value = slope(field);
    if (!std::isfinite(value)) {
      break;
    }
    if (falling ? value > 0 : value < 0) {
      return root_between(slope, behind, field);
    }
    behind = field;
  }
  return std::nullopt;
}

// Sets the barriers that face each other. False vacua may lie between them, but no true one.
void cross_barrier(const Potential& potential, Sector& sector, double tolerance) {
  const auto slope = [&](double field) { return finite_jet(potential, field).first; };
  const double end = sector.high.field - (sector.high.field - sector.low.field) / (4 * scan_steps);
  auto extremum = next_sign_change(slope, sector.low.field, end);
  if (!extremum) {
    throw KeyError("vacua", "V has no barrier between the vacua; give two different minima");
  }
  sector.low.barrier_above = *extremum;
  for (int count = 0; extremum && count < scan_steps; ++count) {
    if (potential.value(*extremum) <= sector.low.energy + tolerance) {
      throw KeyError("vacua",
                     fmt::format("the vacua {:.6g} and {:.6g} are not neighbours: V is as low or "
                                 "lower at phi = {:.10g}; give two neighbouring minima",
                                 sector.low.field, sector.high.field, *extremum));
    }
    sector.high.barrier_below = *extremum;
    extremum = next_sign_change(slope, *extremum, end);
  }
}

}  // namespace

Sector find_sector(const Potential& potential, double low, double high) {
  if (!(low < high) || !std::isfinite(high - low)) {
    throw KeyError("vacua", fmt::format("the vacua are {:.6g} and {:.6g}; give two different "
                                        "numbers, the lower first",
                                        low, high));
  }
  const double span = high - low;
  check_finite_mass(potential, low, span);
  check_finite_mass(potential, high, -span);
  const double height = relief(potential, low, high);
  Sector sector{vacuum_near(potential, low, span, height),
                vacuum_near(potential, high, -span, height)};
  const double rise = sector.high.energy - sector.low.energy;
  const double tolerance = height_tolerance * height + 1e-15 * std::abs(sector.low.energy);
  if (std::abs(rise) > tolerance) {
    throw KeyError("vacua", fmt::format("V({:.6g}) and V({:.6g}) differ by {:.3g}, so no static "
                                        "kink joins them; give two minima of equal height",
                                        low, high, std::abs(rise)));
  }
  cross_barrier(potential, sector, tolerance);
  sector.low.barrier_below =
      next_extremum(potential, sector.low.field, low - barrier_reach * span).value_or(-infinity);
  sector.high.barrier_above =
      next_extremum(potential, sector.high.field, high + barrier_reach * span).value_or(infinity);
  return sector;
}

void check_continuity(const Potential& potential, double low, double high) {
  const std::vector<double> corners = potential.corners(low, high);
  if (corners.empty() || !(low < high)) {
    return;
  }
  const double offset = corner_offset * (high - low);
  const double allowed = jump_tolerance * relief(potential, low, high);
  for (const double corner : corners) {
    const double jump = potential.value(corner + offset) - potential.value(corner - offset);
    if (std::abs(jump) > allowed) {
      throw KeyError("potential", fmt::format("V jumps by {:.3g} at phi = {:.6g}; make its pieces "
                                              "meet there",
                                              jump, corner));
    }
  }
}

std::optional<double> next_extremum(const Potential& potential, double from, double to) {
  return next_sign_change([&](double field) { return potential.slope(field); }, from, to);
}

}  // namespace kinksweep
