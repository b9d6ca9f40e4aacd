#include "job/checks/lattice_checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "collision/lattice_choice.hpp"
#include "job/limits.hpp"
#include "job/wording.hpp"
#include "support/error.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

double fewest_cells_per_width(SchemeKind scheme) {
  return scheme == SchemeKind::high_order ? 2 : 5;
}

void check_limit(const char* key, std::string_view quantity, double value, double limit,
                 std::string_view mend) {
  if (value > limit) {
    throw KeyError(key, fmt::format("a collision would have {}; {}",
                                    over_limit(value, quantity, limit), mend));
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

Lattice checked_lattice(const Model& model, const Scan& scan, double fastest,
                        const Numerics& numerics) {
  const Lattice lattice = chosen_lattice(model, {scan.initial, fastest, numerics});
  check_lattice(lattice);
  return lattice;
}

void check_stability(const Sector& sector, const Scan& scan, const Lattice& lattice) {
  const double limit = largest_stable_dt(sector, lattice.dx, lattice.scheme);
  if (!(lattice.dt < limit)) {
    const char* rule = lattice.scheme == SchemeKind::high_order
                           ? "dt^2 (6.51/dx^2 + m^2) must stay below 39"
                           : "dt^2 (4/dx^2 + m^2) must stay below 4";
    throw KeyError(
        "dt",
        fmt::format("dt = {} is unstable with dx = {} ({}): {}; set lattice.dt to {:g} or less",
                    lattice.dt, lattice.dx, model_label(scan.model), rule, just_below(limit)));
  }
}

std::optional<std::string> coarseness_warning(const Sector& sector, const Scan& scan,
                                              double fastest, const Lattice& lattice) {
  const double mass = std::max(sector.low.mass, sector.high.mass);
  const double width = 1 / (lorentz_factor(fastest) * mass);
  const double cells = fewest_cells_per_width(lattice.scheme);
  if (width < cells * lattice.dx) {
    return fmt::format(
        "dx = {} is too coarse for the kink at v0 = {} ({}), whose contracted width is {:.2g}; set "
        "lattice.dx to {:g} or less",
        lattice.dx, fastest, model_label(scan.model), width, just_below(width / cells));
  }
  return std::nullopt;
}

}  // namespace kinksweep
