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
// In units of the distance between the vacua: how far off a vacuum may be typed, and how far
// beyond the vacua a barrier is looked for.
constexpr double rounding_allowance = 1e-3;
constexpr double barrier_reach = 4;
// In units of the barrier's height.
constexpr double height_tolerance = 1e-10;
// A squared mass below this many (barrier height / distance²) gives a tail thousands of kink
// widths long.
constexpr double massless_limit = 1e-6;

Jet finite_jet(const PotentialJet& potential, double field) {
  const Jet jet = potential(field);
  if (!std::isfinite(jet.value + jet.first + jet.second)) {
    throw KeyError("potential",
                   fmt::format("V or a derivative of it is not finite at phi = {:.6g}; it must be "
                               "smooth from one vacuum to the other",
                               field));
  }
  return jet;
}

// The height of the barrier. The top tenth of V is left out, so that a pole cannot set the scale.
double relief(const PotentialJet& potential, double low, double high) {
  std::vector<double> values;
  for (int i = 0; i <= scan_steps; ++i) {
    values.push_back(finite_jet(potential, std::lerp(low, high, 1.0 * i / scan_steps)).value);
  }
  std::ranges::sort(values);
  return values[scan_steps - scan_steps / 10] - values.front();
}

// Newton's method on V′. It also creeps up on a flat minimum, which is then found to be massless.
double stationary_point_near(const PotentialJet& potential, double typed, double span) {
  double field = typed;
  for (int i = 0; i < 100; ++i) {
    const Jet jet = potential(field);
    const double step = jet.first / jet.second;
    if (jet.first == 0 || std::abs(step) < 1e-16 * span) {
      break;
    }
    field -= step;
  }
  if (std::abs(field - typed) <= rounding_allowance * span) {
    return field;
  }
  const Jet end = potential(field);
  const bool found = end.second > 0 && std::abs(end.first) < 1e-9 * span * end.second;
  throw KeyError("vacua", fmt::format("phi = {:.6g} is not a minimum of V, whose slope there is "
                                      "{:.3g}; {}",
                                      typed, potential(typed).first,
                                      found ? fmt::format("there is one at {:.10g}", field)
                                            : "give two neighbouring minima"));
}

Vacuum massive_vacuum(const PotentialJet& potential, double typed, double span, double height) {
  const double field = stationary_point_near(potential, typed, span);
  const double curvature = finite_jet(potential, field).second;
  if (std::abs(curvature) <= massless_limit * height / (span * span)) {
    throw KeyError(
        "vacua", fmt::format("the vacuum at phi = {:.6g} is massless (V'' = {:.3g}): its kink has "
                             "a long tail, so a sum of two kinks is wrong as initial data; use a "
                             "potential with V'' > 0 at both vacua",
                             typed, curvature));
  }
  if (curvature < 0) {
    throw KeyError(
        "vacua",
        fmt::format("phi = {:.6g} is a maximum of V; give two neighbouring minima", typed));
  }
  return {field, std::sqrt(curvature), -infinity, infinity};
}

// Sets the barriers that face each other. False vacua may lie between them, but no true one.
void cross_barrier(const PotentialJet& potential, Landscape& land, double tolerance) {
  const auto slope = [&](double field) { return finite_jet(potential, field).first; };
  const double end = land.high.field - (land.high.field - land.low.field) / (4 * scan_steps);
  auto extremum = next_extremum(slope, land.low.field, end);
  if (!extremum) {
    throw KeyError("vacua", "V has no barrier between the vacua; give two different minima");
  }
  land.low.barrier_above = *extremum;
  for (int count = 0; extremum && count < scan_steps; ++count) {
    if (potential(*extremum).value <= land.floor + tolerance) {
      throw KeyError("vacua",
                     fmt::format("the vacua {:.6g} and {:.6g} are not neighbours: V is as low or "
                                 "lower at phi = {:.10g}; give two neighbouring minima",
                                 land.low.field, land.high.field, *extremum));
    }
    land.high.barrier_below = *extremum;
    extremum = next_extremum(slope, *extremum, end);
  }
}

}  // namespace

Landscape survey_potential(const PotentialJet& potential, double low, double high) {
  if (!(low < high) || !std::isfinite(high - low)) {
    throw KeyError("vacua", fmt::format("the vacua are {:.6g} and {:.6g}; give two different "
                                        "numbers, the lower first",
                                        low, high));
  }
  const double span = high - low;
  const double height = relief(potential, low, high);
  Landscape land{massive_vacuum(potential, low, span, height),
                 massive_vacuum(potential, high, span, height), 0};
  land.floor = potential(land.low.field).value;
  const double rise = potential(land.high.field).value - land.floor;
  const double tolerance = height_tolerance * height + 1e-15 * std::abs(land.floor);
  if (std::abs(rise) > tolerance) {
    throw KeyError("vacua", fmt::format("V({:.6g}) and V({:.6g}) differ by {:.3g}, so no static "
                                        "kink joins them; give two minima of equal height",
                                        low, high, std::abs(rise)));
  }
  cross_barrier(potential, land, tolerance);
  const auto slope = [&](double field) { return potential(field).first; };
  land.low.barrier_below =
      next_extremum(slope, land.low.field, low - barrier_reach * span).value_or(-infinity);
  land.high.barrier_above =
      next_extremum(slope, land.high.field, high + barrier_reach * span).value_or(infinity);
  return land;
}

std::optional<double> next_extremum(const std::function<double(double)>& slope, double from,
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

}  // namespace kinksweep
