#include "resonance/collision_reader.hpp"

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>

namespace kinksweep {
namespace {

/// v_out is the mean over at most this much of the end of the flight.
constexpr double velocity_window = 60;

/// The next minimum of V past `barrier` that is as low as `vacuum`; missing if there is none.
/// A higher minimum cannot fill the space between two free kinks.
double vacuum_beyond(const Model& model, double vacuum, double barrier) {
  const double stride = (barrier - vacuum) / 16;
  const auto rise = [&](double field) { return model.slope(field) * stride; };
  for (int strides = 0; strides < 1000; ++strides) {
    const double field = barrier + stride * (strides + 1.0 / 16);
    if (rise(field) < 0 && rise(field + stride) >= 0) {
      const auto bracket = boost::math::tools::bisect(rise, std::min(field, field + stride),
                                                      std::max(field, field + stride),
                                                      boost::math::tools::eps_tolerance<double>());
      const double minimum = (bracket.first + bracket.second) / 2;
      if (model.potential(minimum) < 1e-6 * model.potential(barrier)) {
        return minimum;
      }
    }
  }
  return missing;
}

/// M = ∫ √(2V) dφ
double mass_between(const Model& model, double from, double to) {
  return boost::math::quadrature::gauss<double, 30>::integrate(
      [&](double field) { return std::sqrt(2 * std::max(0.0, model.potential(field))); },
      std::min(from, to), std::max(from, to));
}

}  // namespace

CollisionReader::CollisionReader(const Model& model, Pair pair, double horizon)
    : model_(model),
      pair_(pair),
      tail_length_(1 / model.outer_vacuum(pair).mass),
      horizon_(horizon - 4 * tail_length_),
      lightest_kink_(model.kink_mass()),
      bounces_(model.outer_vacuum(pair)) {
  const Vacuum outer = model.outer_vacuum(pair);
  const double barrier = pair == Pair::kink_antikink ? outer.barrier_below : outer.barrier_above;
  if (std::isfinite(barrier)) {
    far_vacuum_ = vacuum_beyond(model, outer.field, barrier);
  }
  if (std::isfinite(far_vacuum_)) {
    lightest_kink_ = std::min(lightest_kink_, mass_between(model, outer.field, far_vacuum_));
  }
}

void CollisionReader::see_kink(double t, double x) {
  const std::size_t bounces = bounces_.times().size();
  if (out_of_sight_ || bounces == 0) {
    return;
  }
  kink_ = x;
  if (bounces_.in_basin() || bounces != path_bounces_) {
    path_.clear();
    path_bounces_ = bounces;
  }
  if (!bounces_.in_basin()) {
    path_.push_back({t, x});
    out_of_sight_ = x > horizon_;
    if (bounces == 1) {
      farthest_between_bounces_ = std::max(farthest_between_bounces_, x);
    }
  }
}

std::optional<double> CollisionReader::core_radius() const {
  if (bound_ || out_of_sight_ || bounces_.times().empty() || kink_ > horizon_) {
    return std::nullopt;
  }
  return kink_ + 8 * tail_length_;
}

void CollisionReader::see_core_energy(double energy) {
  constexpr double margin = 1e-4;
  bound_ = energy < 2 * lightest_kink_ * (1 - margin);
}

// Kinks at ±x are bound by 2 m τ², where τ is the height of one's tail at the centre, and m the
// inner vacuum's mass. Their kinetic energy is M v².
double CollisionReader::escape_velocity(double x) const {
  const Vacuum inner = model_.inner_vacuum(pair_);
  const double inwards = pair_ == Pair::kink_antikink ? x : -x;
  const double tail = model_.kink(model_.kink_center() + inwards) - inner.field;
  return std::abs(tail) * std::sqrt(2 * inner.mass / model_.kink_mass());
}

// Judged on the second half of the flight. The kink must outrun the attraction even if all its
// wobble was mistaken for progress, and must not be slowing: radiation pushes kinks too.
bool CollisionReader::is_escaping(double least_velocity) const {
  constexpr std::size_t fewest_sightings = 16;
  if (path_.size() < fewest_sightings) {
    return false;
  }
  const auto half = std::span(path_).last(path_.size() / 2);
  const Flight flight = fit_flight(half);
  const double duration = half.back().t - half.front().t;
  const double surely = flight.velocity - 2 * flight.wobble / duration;
  if (!(surely > std::max(least_velocity, 2 * escape_velocity(half.front().x - flight.wobble)))) {
    return false;
  }
  const Flight lately = fit_flight(half.last(half.size() / 2));
  return lately.velocity > 0.8 * surely;
}

bool CollisionReader::is_settled() const {
  // Until then each kink's radiation still slows the other, and could turn it round.
  constexpr double safe_velocity = 0.03;
  constexpr double safe_duration = 50;
  constexpr double safe_distance = 8;
  if (out_of_sight_ || (bound_ && bounces_.times().size() >= 3)) {
    return true;
  }
  return !path_.empty() && path_.back().t - path_.front().t > safe_duration &&
         path_.back().x - path_.front().x > safe_distance && is_escaping(safe_velocity);
}

bool CollisionReader::on_inner_side() const {
  const double outer = model_.outer_vacuum(pair_).field;
  return (center_ > outer) == (model_.inner_vacuum(pair_).field > outer);
}

Reading CollisionReader::reading() const {
  Reading reading;
  reading.bounce_times = bounces_.times();
  if (reading.bounce_times.size() >= 2) {
    reading.max_separation =
        std::max(0.0, 2 * (farthest_between_bounces_ - model_.separation_inset(pair_)));
  }
  if (is_escaping(0)) {
    reading.outcome = Outcome::escape;
    const auto half = std::span(path_).last(path_.size() / 2);
    reading.v_out = fit_flight(latest(half, velocity_window)).velocity;
    reading.final_sector = on_inner_side() ? model_.inner_vacuum(pair_).field : far_vacuum_;
  } else if (bound_) {
    reading.outcome = Outcome::bion;
    reading.final_sector = model_.outer_vacuum(pair_).field;
  }
  return reading;
}

}  // namespace kinksweep
