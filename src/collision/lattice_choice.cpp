#include "collision/lattice_choice.hpp"

#include <algorithm>
#include <cmath>

#include "initial/kink.hpp"
#include "model/vacua.hpp"
#include "solver/boundary.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

// Spacings in radians of the rates below. On φ⁴ the first three leave some 1e-6 in the centre
// series, and the last gives the piecewise model the paper's dx.
constexpr double high_order_dx_phase = 0.31;
constexpr double collision_dx_phase = 0.75;
constexpr double high_order_dt_phase = 1.15;
constexpr double second_order_dx_phase = 0.016;
/// Of the longest stable step.
constexpr double stable_share = 0.8;
/// A retry costs twice as much, and has a tenth of the error or less.
constexpr double retry_factor = 2.0 / 3;

/// All that the choice depends on.
struct Scales {
  double speed = 0;
  /// How far from the centre the outermost kink starts.
  double reach = 0;
  /// The shortest and the longest core length of the kinks.
  double shortest = infinity;
  double longest = 0;
  double lightest_mass = infinity;
  /// Of a kink at rest and of a collision; see variation_rate.
  double kink_rate = 0;
  double collision_rate = 0;
  double frequency = 0;
  /// Whether a collision can throw out nothing much faster than the kinks that came in.
  bool is_simple = true;
};

// Where φ″ = ±V′, the fifth derivative is φ′ (V⁗ φ′² + 3 V‴ V′ + V″²) but for signs. The fourth
// root of that bracket is a wavenumber or frequency which, unlike √V″, sees how soon V″ itself
// changes.
double variation_rate(const Potential& potential, double field, double squared_slope, double h) {
  const double below = potential.curvature(field - h);
  const double here = potential.curvature(field);
  const double above = potential.curvature(field + h);
  const double third = (above - below) / (2 * h);
  const double fourth = (above - 2 * here + below) / (h * h);
  return std::sqrt(std::sqrt(std::abs(fourth) * squared_slope +
                             3 * std::abs(third * potential.slope(field)) + here * here));
}

// Two kinks that meet have up to four times the barrier's height in energy density. With that the
// field overshoots a vacuum, by no more than the distance between the two.
void add_sector(const StaticKink& kink, Scales& scales) {
  const Potential& potential = kink.potential();
  constexpr int intervals = 48;
  const Vacuum low = kink.low();
  const Vacuum high = kink.high();
  const double h = (high.field - low.field) / intervals;
  scales.shortest = std::min(scales.shortest, kink.length());
  scales.longest = std::max({scales.longest, core_length(potential, low.field, low.barrier_above),
                             core_length(potential, high.field, high.barrier_below)});
  scales.lightest_mass = std::min({scales.lightest_mass, low.mass, high.mass});
  scales.frequency = std::max(scales.frequency, highest_frequency(potential, kink.sector()));
  scales.is_simple = scales.is_simple && std::isinf(low.barrier_below) &&
                     std::isinf(high.barrier_above) &&
                     std::abs(high.barrier_below - low.barrier_above) < h;
  double barrier = 0;
  for (int place = 1; place < intervals; ++place) {
    const double field = low.field + place * h;
    const double value = potential.value(field);
    barrier = std::max(barrier, value);
    scales.kink_rate = std::max(scales.kink_rate, variation_rate(potential, field, 2 * value, h));
  }
  for (const int direction : {-1, 1}) {
    for (int place = 0; place <= 3 * intervals / 2; ++place) {
      const double field = (low.field + high.field) / 2 + direction * place * h;
      const double kinetic = 4 * barrier - potential.value(field);
      const double rate = variation_rate(potential, field, 2 * kinetic, h);
      if (!(kinetic > 0 && std::isfinite(rate))) {
        break;
      }
      scales.collision_rate = std::max(scales.collision_rate, rate);
    }
  }
}

Scales scales_of(const Model& model, const Collision& collision) {
  Scales scales;
  for (const Kink& kink : kinks_of(model, collision.initial, collision.v0)) {
    scales.speed = std::max(scales.speed, std::abs(kink.velocity));
    scales.reach = std::max(scales.reach, std::abs(kink.origin));
    add_sector(*kink.at_rest, scales);
  }
  return scales;
}

// Values are rounded so that neighbouring points share a lattice. The slack keeps a value that is
// round already on the same side in any units.
constexpr double rounding_slack = 1 + 1e-9;

double two_digits_below(double value) {
  const double per_unit = std::pow(10.0, 1 - std::floor(std::log10(value * rounding_slack)));
  return std::floor(value * rounding_slack * per_unit) / per_unit;
}

/// The longest step up to `limit` of which a whole number make 1, or the reverse.
double even_step(double limit) {
  limit *= rounding_slack;
  return limit < 1 ? 1 / std::ceil(1 / limit) : std::floor(limit);
}

// Whatever leaves stays clear of the damping until t_max, or in a long run until it has had time to
// settle. Waves much longer than the layer is wide come back, so a light field gets a wider box: at
// most, one from which nothing can return in time.
double box_for(const Model& model, const Scales& scales, const Lattice& lattice) {
  constexpr double least_speed = 0.25;
  constexpr double tail_lengths = 20;
  constexpr double lengths_to_absorb = 120;
  const double unit = 20 * scales.longest;
  const double duration = std::clamp(lattice.t_max, 20 * unit, 50 * unit);
  const double flight = duration * (scales.is_simple ? std::max(scales.speed, least_speed) : 1);
  const double for_tails = scales.reach + std::min(flight, tail_lengths / scales.lightest_mass);
  const double for_waves =
      std::min(lengths_to_absorb / scales.lightest_mass, lattice.t_max / 2 + 2 * scales.reach);
  const double light_cone = scales.reach + lattice.t_max + unit;
  const double clear =
      std::min(std::max({flight, 2 * for_tails, for_waves}), light_cone) / rounding_slack;
  Lattice box = lattice;
  box.half_width = unit * std::ceil(clear / unit);
  while (damping_start(box, model.kink().length()) < clear) {
    box.half_width += unit * std::ceil((clear - damping_start(box, model.kink().length())) / unit);
  }
  return box.half_width;
}

SchemeKind scheme_for(const Model& model, const Numerics& numerics) {
  if (!numerics.automatic.scheme) {
    return numerics.lattice.scheme;
  }
  return model.potential().is_smooth() ? SchemeKind::high_order : SchemeKind::second_order;
}

}  // namespace

Lattice chosen_lattice(const Model& model, const Collision& collision, int retries) {
  const AutomaticLattice& automatic = collision.numerics.automatic;
  Lattice lattice = collision.numerics.lattice;
  lattice.scheme = scheme_for(model, collision.numerics);
  if (!automatic.dx && !automatic.dt && !automatic.half_width) {
    return lattice;
  }
  const Scales scales = scales_of(model, collision);
  const bool high_order = lattice.scheme == SchemeKind::high_order;
  const double gamma = lorentz_factor(scales.speed);
  const double factor = automatic.scale * std::pow(retry_factor, retries);
  if (automatic.half_width) {
    lattice.half_width = box_for(model, scales, lattice);
  }
  const double largest_dx = high_order ? std::min(high_order_dx_phase / scales.kink_rate,
                                                  collision_dx_phase / scales.collision_rate) /
                                             gamma
                                       : second_order_dx_phase / (gamma * scales.frequency);
  const double natural_dx = scales.shortest * two_digits_below(largest_dx / scales.shortest);
  if (automatic.dx) {
    lattice.dx = std::min(natural_dx * factor, lattice.half_width / min_half_cells);
  }
  if (automatic.dt) {
    // A given dx says how fine the lattice should be, and dt follows it.
    const double accurate =
        high_order ? high_order_dt_phase / (gamma * scales.collision_rate) * lattice.dx / natural_dx
                   : infinity;
    const double limit = std::min(
        accurate,
        stable_share * largest_stable_dt(model.kink().sector(), lattice.dx, lattice.scheme));
    lattice.dt = even_step(limit / (factor * scales.shortest)) * factor * scales.shortest;
    // The last step ends on t_max.
    lattice.dt = lattice.t_max / std::max<std::int64_t>(1, step_count(lattice));
  }
  return lattice;
}

Numerics rescaled(const Model& model, Numerics numerics, double factor) {
  constexpr double most_of_stable_step = 0.999;
  Lattice& lattice = numerics.lattice;
  numerics.automatic.scale *= numerics.automatic.dx || numerics.automatic.dt ? factor : 1;
  numerics.energy_tolerance *= std::pow(std::max(1.0, factor), convergence_order(model, numerics));
  lattice.dx *= factor;
  lattice.dt *= factor;
  lattice.half_width = std::max(lattice.half_width, min_half_cells * lattice.dx);
  if (!numerics.automatic.dx) {
    const double stable =
        largest_stable_dt(model.kink().sector(), lattice.dx, scheme_for(model, numerics));
    lattice.dt = std::min(lattice.dt, most_of_stable_step * stable);
  }
  return as_requested(numerics);
}

int convergence_order(const Model& model, const Numerics& numerics) {
  return order_of(scheme_for(model, numerics));
}

}  // namespace kinksweep
