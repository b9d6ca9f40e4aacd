#include "model/force_fit/lattice_forces.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "model/force_fit/fitted_forces.hpp"
#include "model/force_fit/rounded_cusps.hpp"

namespace kinksweep {
namespace {

bool holds_everywhere(const Force& force) {
  return std::visit(
      [](const auto& form) {
        if constexpr (requires { form.radius; }) {
          return std::isinf(form.radius);
        } else {
          return true;
        }
      },
      force);
}

}  // namespace

LatticeForces::LatticeForces(const Potential& potential, const Sector& own)
    : potential_(potential),
      own_(own),
      given_(potential.forces()),
      has_cusps_(RoundedCusps(potential, own, 1).has_cusps()) {}

const std::vector<Force>& LatticeForces::across(const std::vector<Sector>& sectors,
                                                double dx) const {
  assert(!sectors.empty());
  const bool rounds_cusps = dx > 0 && has_cusps_;
  const auto is_own = [&](const Sector& sector) { return sector.low.id == own_.low.id; };
  if (!rounds_cusps && !given_.empty() &&
      (holds_everywhere(given_.back()) || std::ranges::all_of(sectors, is_own))) {
    return given_;
  }
  std::vector<double> key = {rounds_cusps ? dx : 0};
  for (const Sector& sector : sectors) {
    key.insert(key.end(), {sector.low.field, sector.high.field});
  }
  return fitted_.get(key, [&] {
    return rounds_cusps ? fitted_forces(RoundedCusps(potential_, sectors.front(), dx), sectors)
                        : fitted_forces(potential_, sectors);
  });
}

}  // namespace kinksweep
