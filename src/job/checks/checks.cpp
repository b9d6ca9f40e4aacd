#include "job/checks/checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>

#include "initial/kink.hpp"
#include "initial/superposition.hpp"
#include "job/checks/lattice_checks.hpp"
#include "job/wording.hpp"
#include "solver/boundary.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"

namespace kinksweep {
namespace {

using Warnings = std::map<std::string, std::string>;

// A start this close is reported: the kinks' attraction then amounts to such a change of speed.
constexpr double notable_velocity_shift = 1e-4;

// The half_width to advise, if the kink reaches into the damping layer.
std::optional<double> wider_box(const Model& model, const Kink& kink, Lattice lattice) {
  const double reach = std::max(kink.position + kink.extent(1), kink.extent(-1) - kink.position);
  if (reach < damping_start(lattice, model.kink().length())) {
    return std::nullopt;
  }
  while (damping_start(lattice, model.kink().length()) <= reach) {
    lattice.half_width *= 1.05;
  }
  return just_above(lattice.half_width);
}

// The energy that binds two neighbours comes out of their Mv², in the frame of their centre.
double velocity_shift(const Kink& left, const Kink& right) {
  const double v = std::abs(left.velocity - right.velocity) / 2;
  const double mass = 2 / (1 / left.at_rest->mass() + 1 / right.at_rest->mass());
  return v - std::sqrt(std::max(0.0, v * v - std::abs(binding_energy(left, right)) / mass));
}

void check_pair(const Model& model, const Scan& scan, double slowest, const Lattice& lattice,
                Warnings& warnings) {
  const double x0 = scan.initial.x0;
  const std::vector<Kink> kinks = kinks_of(model, scan.initial, slowest);
  const Kink& right = kinks.back();
  const double least_x0 =
      std::max(right.extent(-1) - (right.position - right.origin), right.width() / 10);
  if (x0 <= least_x0) {
    throw KeyError("x0", fmt::format("the kinks overlap at x0 = {} ({}); set x0 to {:g} or more",
                                     x0, model_label(scan.model), just_above(least_x0)));
  }
  if (const auto half_width = wider_box(model, right, lattice)) {
    throw KeyError(
        "x0", fmt::format("at x0 = {} the kinks ({}) reach into the damping layer, which "
                          "starts at {:g}; lower x0, or set lattice.half_width to {:g} or more",
                          x0, model_label(scan.model),
                          damping_start(lattice, model.kink().length()), *half_width));
  }
  if (const double shift = velocity_shift(kinks.front(), right); shift > notable_velocity_shift) {
    warnings["x0"] = fmt::format(
        "at x0 = {} the kinks ({}) already attract each other, which acts like lowering v0 = {} by "
        "{:.1g}; raise x0",
        x0, model_label(scan.model), slowest, shift);
  }
}

void check_room(const Model& model, const std::vector<Kink>& kinks, const Lattice& lattice) {
  for (std::size_t i = 0; i < kinks.size(); ++i) {
    if (const auto half_width = wider_box(model, kinks[i], lattice)) {
      throw KeyError("kinks",
                     fmt::format("kink {} at x = {:g} reaches into the damping layer, which starts "
                                 "at {:g}; move it in, or set lattice.half_width to {:g} or more",
                                 i + 1, kinks[i].position,
                                 damping_start(lattice, model.kink().length()), *half_width));
    }
  }
}

// A formula in radians gives no round number, while degrees nearly always are one.
void check_phase(double phase, Warnings& warnings) {
  if (std::abs(phase) > 2 * M_PI && std::fmod(phase, 0.5) == 0) {
    warnings.try_emplace(
        "wobble_phase",
        fmt::format("wobble_phase is in radians, so {0} is {1:.1f} turns; for {0} degrees, write "
                    "\"{0}*pi/180\"",
                    phase, phase / (2 * M_PI)));
  }
}

// What costs too much to do at every velocity.
void check_start(const Model& model, const Scan& scan, const std::vector<Kink>& kinks, double v0,
                 const Numerics& numerics, Warnings& warnings) {
  const Lattice lattice = checked_lattice(model, scan, v0, numerics);
  problem_of(model, scan.initial, v0, lattice);
  for (std::size_t i = 0; i < kinks.size(); ++i) {
    const Sector& sector = kinks[i].at_rest->sector();
    check_stability(sector, scan, lattice);
    if (const auto coarse =
            coarseness_warning(sector, scan, std::abs(kinks[i].velocity), lattice)) {
      warnings.try_emplace("dx", fmt::format("kink {}: {}", i + 1, *coarse));
    }
    if (const double shift = i == 0 ? 0 : velocity_shift(kinks[i - 1], kinks[i]);
        shift > notable_velocity_shift) {
      warnings.try_emplace(
          "kinks", fmt::format("kinks {} and {} ({}) already act on each other, which is like "
                               "changing their speeds by {:.1g}; put them further apart",
                               i, i + 1, model_label(scan.model), shift));
    }
  }
}

// Any value may be any function of v0, so no velocity stands for the others.
void check_kinks(const Model& model, const Scan& scan, std::span<const double> velocities,
                 const Numerics& numerics, Warnings& warnings) {
  const auto [slowest, fastest] = std::ranges::minmax(velocities);
  // A phase that follows v0 may be anything.
  const std::vector<Placement> elsewhere = scan.initial.placements((1 + slowest) / 2);
  for (std::size_t i = 0; const Placement& kink : scan.initial.placements(slowest)) {
    if (kink.wobble_phase == elsewhere[i++].wobble_phase) {
      check_phase(kink.wobble_phase, warnings);
    }
  }
  std::optional<Lattice> lattice;
  for (const double v0 : velocities) {
    throw_if_interrupted();
    try {
      const std::vector<Kink> kinks = kinks_of(model, scan.initial, v0);
      check_spacing(kinks);
      // A box that the program chooses fits its own point alone.
      if (!lattice || numerics.automatic.half_width) {
        lattice = checked_lattice(model, scan, v0, numerics);
      }
      check_room(model, kinks, *lattice);
      if (v0 == slowest || v0 == fastest) {
        check_start(model, scan, kinks, v0, numerics, warnings);
      }
    } catch (const KeyError& error) {
      if (error.key() != "kinks" ||
          (!scan.initial.kinks.uses_axis() && scan.model.parameters.empty())) {
        throw;
      }
      throw KeyError("kinks",
                     fmt::format("at v0 = {} ({}), {}", v0, model_label(scan.model), error.what()));
    }
  }
}

}  // namespace

void check_velocity(double v0, bool is_pair) {
  if (!(v0 >= 0 && v0 < 1) || (is_pair && v0 == 0)) {
    throw KeyError("v0", fmt::format("v0 = {} is outside {}0, 1); give each kink's speed as a "
                                     "fraction of the speed of light, such as 0.25",
                                     v0, is_pair ? '(' : '['));
  }
}

Warnings check_scan(const Model& model, const Scan& scan, std::span<const double> velocities,
                    const Numerics& numerics) {
  assert(!velocities.empty());
  Warnings warnings;
  if (!scan.initial.kinks.empty()) {
    check_kinks(model, scan, velocities, numerics, warnings);
    return warnings;
  }
  const auto [slowest, fastest] = std::ranges::minmax(velocities);
  const Lattice lattice = checked_lattice(model, scan, fastest, numerics);
  check_stability(model.kink().sector(), scan, lattice);
  check_pair(model, scan, slowest, lattice, warnings);
  check_phase(scan.initial.wobble_phase, warnings);
  if (const auto warning = coarseness_warning(model.kink().sector(), scan, fastest, lattice)) {
    warnings["dx"] = *warning;
  }
  return warnings;
}

}  // namespace kinksweep
