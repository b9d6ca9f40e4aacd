#include "measure/energy/drag_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "measure/energy/energy_budget.hpp"
#include "model/force_fit/rounded_cusps.hpp"
#include "statics/kink_cache.hpp"

namespace kinksweep {

// Over a static kink ∫ V′ dx = 0, but the lattice's sum f = Σ V′ dx swings as the kink moves from
// one site to the next. A force f at one point of a string radiates the power ⟨f²⟩/2, at any speed.
// The sum is tapered, so that its ends add no swing of their own.
double lattice_drag(const StaticKink& kink, double dx) {
  static const KinkCache<double> cache;
  return cache.get(kink, dx, [&] {
    constexpr int shifts = 8;
    const double reach = std::max({kink.extent(-1), kink.extent(1), 8 * dx});
    const auto sites = static_cast<std::int64_t>(2.5 * reach / dx);
    const RoundedCusps rounded(kink.potential(), kink.sector(), dx);
    double sum = 0;
    double squares = 0;
    for (int shift = 0; shift < shifts; ++shift) {
      double force = 0;
      for (std::int64_t site = -sites; site <= sites; ++site) {
        const double x = dx * (site + (shift + 0.5) / shifts);
        force +=
            dx * rounded.slope(kink.field(kink.center() + x)) * std::exp(-std::pow(x / reach, 4));
      }
      sum += force / shifts;
      squares += force * force / shifts;
    }
    return std::max(0.0, squares - sum * sum) / 2;
  });
}

DragCheck::DragCheck(const std::vector<Kink>& kinks, const Numerics& numerics, bool can_refine,
                     std::function<bool()> kinks_are_in_flight)
    : kinks_are_in_flight_(std::move(kinks_are_in_flight)) {
  for (const Kink& kink : kinks) {
    const double speed = std::abs(kink.velocity);
    const double gamma = lorentz_factor(speed);
    const double mass = kink.at_rest->mass();
    kinetic_energy_ += (gamma - 1) * mass;
    // dE = γ³ M v dv
    allowed_loss_ +=
        std::pow(gamma, 3) * mass * speed * std::min(speed / 10, 2 * numerics.energy_tolerance);
    power_ += speed > 0 ? lattice_drag(*kink.at_rest, numerics.lattice.dx) : 0;
  }
  if (can_refine && power_ * numerics.lattice.t_max > allowed_loss_ / 10) {
    throw TooCoarse();
  }
}

void DragCheck::see_field(const Field& field) {
  const double loss = power_ * field.time();
  if (loss > allowed_loss_ && kinks_are_in_flight_()) {
    throw CollisionFailure(fmt::format(
        "the lattice slows the kinks: it has taken {:.2g} of their kinetic energy by t = {:.6g}; "
        "use a finer dx and dt",
        loss / kinetic_energy_, field.time()));
  }
}

}  // namespace kinksweep
