#include "measure/outcome_observer.hpp"

#include <algorithm>
#include <cmath>

#include "model/vacua.hpp"

namespace kinksweep {
namespace {

/// v_out is the mean over at most this much of the end of the flight.
constexpr double velocity_window = 60;

}  // namespace

OutcomeObserver::OutcomeObserver(const Model& model, Pair pair, double horizon,
                                 const EnergyBudget& budget, Measurements& measured)
    : model_(model),
      pair_(pair),
      budget_(budget),
      measured_(measured),
      tail_length_(1 / model.outer_vacuum(pair).mass),
      horizon_(horizon - 4 * tail_length_),
      lightest_kink_(model.kink_mass()),
      bounces_(model.outer_vacuum(pair)) {
  const Vacuum outer = model.outer_vacuum(pair);
  const double barrier = pair == Pair::kink_antikink ? outer.barrier_below : outer.barrier_above;
  if (std::isfinite(barrier)) {
    far_vacuum_ = vacuum_beyond(model, outer.field, barrier);
  }
  if (far_vacuum_) {
    lightest_kink_ = std::min(lightest_kink_, mass_between(model, outer.field, *far_vacuum_));
  }
}

void OutcomeObserver::see_center(double t, double field) {
  if (!out_of_sight_) {
    center_ = field;
    bounces_.see(t, field);
  }
}

void OutcomeObserver::see_field(const Field& field) {
  follow_kink(field);
  if (budget_.was_checked_at(field.time())) {
    weigh_core(field);
  }
}

void OutcomeObserver::follow_kink(const Field& field) {
  const std::size_t bounces = bounces_.times().size();
  if (out_of_sight_ || bounces == 0) {
    return;
  }
  const Vacuum outer = model_.outer_vacuum(pair_);
  const double x = field.outermost_outside(outer.barrier_below, outer.barrier_above);
  kink_ = x;
  if (bounces_.in_basin() || bounces != path_bounces_) {
    path_.clear();
    path_bounces_ = bounces;
  }
  if (!bounces_.in_basin()) {
    path_.push_back({field.time(), x});
    out_of_sight_ = x > horizon_;
    if (bounces == 1) {
      farthest_between_bounces_ = std::max(farthest_between_bounces_, x);
    }
  }
}

void OutcomeObserver::weigh_core(const Field& field) {
  constexpr double margin = 1e-4;
  if (!bound_ && !out_of_sight_ && !bounces_.times().empty() && kink_ <= horizon_) {
    const double energy = field.energy_within(kink_ + 8 * tail_length_) + budget_.uncertainty();
    bound_ = energy < 2 * lightest_kink_ * (1 - margin);
  }
}

// Kinks at ±x are bound by 2 m τ², where τ is the height of one's tail at the centre, and m the
// inner vacuum's mass. Their kinetic energy is M v².
double OutcomeObserver::escape_velocity(double x) const {
  const Vacuum inner = model_.inner_vacuum(pair_);
  const double inwards = pair_ == Pair::kink_antikink ? x : -x;
  const double tail = model_.kink(model_.kink_center() + inwards) - inner.field;
  return std::abs(tail) * std::sqrt(2 * inner.mass / model_.kink_mass());
}

// Judged on the second half of the flight. The kink must outrun the attraction even if all its
// wobble was mistaken for progress, and must not be slowing: radiation pushes kinks too.
bool OutcomeObserver::is_escaping(double least_velocity) const {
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

bool OutcomeObserver::is_settled() const {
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

bool OutcomeObserver::on_inner_side() const {
  const double outer = model_.outer_vacuum(pair_).field;
  return (center_ > outer) == (model_.inner_vacuum(pair_).field > outer);
}

void OutcomeObserver::see_end(const Field& field) {
  weigh_core(field);
  record_bounces(bounces_.times(), measured_);
  if (measured_.bounces >= 2) {
    measured_.max_separation =
        std::max(0.0, 2 * (farthest_between_bounces_ - model_.separation_inset(pair_)));
  }
  measured_.outcome = Outcome::undecided;
  if (is_escaping(0)) {
    measured_.outcome = Outcome::escape;
    const auto half = std::span(path_).last(path_.size() / 2);
    measured_.v_out = fit_flight(latest(half, velocity_window)).velocity;
    measured_.final_sector = on_inner_side() ? model_.inner_vacuum(pair_).field : far_vacuum_;
  } else if (bound_) {
    measured_.outcome = Outcome::bion;
    measured_.final_sector = model_.outer_vacuum(pair_).field;
  }
}

}  // namespace kinksweep
