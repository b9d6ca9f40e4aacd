#include "measure/objects/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "measure/objects/oscillon_finder.hpp"

namespace kinksweep {
namespace {

// In core lengths of the narrowest incoming kink.
constexpr double mean_interval = 3;
constexpr double sites_per_core_length = 10;
/// Neighbours this close have met.
constexpr double meeting_distance = 5;

/// The intervals vary by up to this share, so that they keep step with no oscillation.
constexpr double interval_spread = 0.3;

/// The others look only where something was, since energy is no faster than light. These find
/// what has gathered from radiation.
constexpr int whole_view_every = 8;

/// The shares of the initial energy from which a lump is followed, and from which it can be an
/// oscillon, unless it crosses a barrier.
constexpr double least_share_followed = 0.005;
constexpr double least_share_listed = 0.02;
/// The share that may be left in lumps that are neither objects nor radiation.
constexpr double largest_unclassed_share = 0.03;

/// A lump slower than this is not on its way to the damping layer.
constexpr double standing_still = 0.01;

}  // namespace

Tracker::Tracker(const std::vector<Kink>& kinks, bool is_even, double initial_energy,
                 double horizon)
    : is_even_(is_even),
      initial_energy_(initial_energy),
      incoming_(kinks.size()),
      left_{-1, horizon, &basin_beside(kinks.front(), -1)},
      right_{1, horizon, &basin_beside(kinks.back(), 1)} {
  double gamma = 1;
  for (const Kink& kink : kinks) {
    const KinkType& type = kink_type_of(*kink.at_rest);
    core_length_ = std::min({core_length_, type.low.core_length, type.high.core_length});
    gamma = std::max(gamma, lorentz_factor(kink.velocity));
  }
  spacing_ = core_length_ / (sites_per_core_length * gamma);
}

double Tracker::longest_interval() const {
  return (1 + interval_spread) * mean_interval * core_length_;
}

// The damping stops a kink just inside the layer, and swallows an oscillon.
double Tracker::Edge::reach(double t) const {
  if (frozen.empty()) {
    return limit;
  }
  const Track& last = frozen.back();
  const double behind = side > 0 ? last.lump().extent.from : -last.lump().extent.to;
  return std::min(limit, behind + std::max(0.0, side * last.shift_until(t)));
}

Interval Tracker::whole_view(double t) const { return {-left_.reach(t), right_.reach(t)}; }

Interval Tracker::busy_part(double t) const {
  std::optional<Interval> busy = dense_radiation_;
  for (const Track& track : tracks_) {
    const Interval reach = track.lump().extent.widened(t - track.last_seen());
    busy = reach.joined(busy.value_or(reach));
  }
  if (!busy || surveys_ % whole_view_every == 0) {
    return whole_view(t);
  }
  return busy->widened(longest_interval()).within(whole_view(t));
}

void Tracker::survey(const Field& field, double binding_share, bool is_last) {
  const double t = field.time();
  const double phase = std::fmod(surveys_ * std::numbers::phi, 1);
  next_time_ = t + mean_interval * core_length_ * (1 + interval_spread * (2 * phase - 1));
  has_lost_view_ = has_lost_view_ || whole_view(t).length() < meeting_distance * core_length_ ||
                   !((!is_last && look(field, busy_part(t), binding_share)) ||
                     look(field, whole_view(t), binding_share));
  if (!has_lost_view_) {
    ++surveys_;
    freeze_outermost(left_);
    freeze_outermost(right_);
  }
}

bool Tracker::look(const Field& field, Interval interval, double binding_share) {
  const auto slice = std::make_shared<const Slice>(field, is_even_, interval, spacing_);
  // The energy budget fails a field that has blown up, but only at its next check.
  const std::vector<double>& density = slice->profile().energy_density;
  if (!(std::abs(std::reduce(density.begin(), density.end())) * slice->profile().spacing <
        10 * initial_energy_)) {
    return false;
  }
  const auto [low, high] = std::ranges::minmax(slice->profile().field);
  if (may_decay_towards(*left_.vacuum, low) || may_decay_towards(*left_.vacuum, high)) {
    vacuum_may_decay_ = true;
    return false;
  }
  // Kinks that start at rest may be bound, and are still to be seen as kinks.
  const auto lumps =
      find_lumps(*slice, {left_.vacuum, right_.vacuum, least_share_followed * initial_energy_,
                          have_met_ ? std::optional(binding_share) : std::nullopt});
  if (!lumps) {
    return false;
  }
  const auto meet = [&](const Lump& left, const Lump& right) {
    return right.core.from - left.core.to < meeting_distance * core_length_;
  };
  have_met_ = have_met_ || lumps->found.size() != incoming_ ||
              std::ranges::adjacent_find(lumps->found, meet) != lumps->found.end();
  tracks_ = continue_tracks(std::move(tracks_), lumps->found, slice);
  dense_radiation_ = lumps->dense_radiation;
  slice_ = slice;
  return true;
}

void Tracker::freeze_outermost(Edge& edge) {
  const double t = slice_->time();
  while (!tracks_.empty()) {
    const auto outermost = edge.side > 0 ? tracks_.end() - 1 : tracks_.begin();
    const Lump& lump = outermost->lump();
    const double outwards = edge.side * outermost->velocity();
    const double front =
        (edge.side > 0 ? lump.core.to : -lump.core.from) + edge.side * outermost->shift_until(t);
    const double radius =
        edge.side > 0 ? lump.extent.to - lump.core.to : lump.core.from - lump.extent.from;
    // Its extent must still fit at the next survey, and a subkink may be as fast as light.
    const double needed = outwards > standing_still
                              ? std::max(radius + outwards * longest_interval(), longest_interval())
                              : longest_interval();
    if (outwards < -standing_still || front + needed < edge.limit) {
      return;
    }
    edge.vacuum = edge.side > 0 ? lump.left : lump.right;
    const bool stays_in_the_layer = lump.is_kink();
    edge.frozen.push_back(std::move(*outermost));
    tracks_.erase(outermost);
    if (stays_in_the_layer) {
      edge.limit = edge.reach(t);
    }
  }
}

bool Tracker::is_object(const Track& track) const {
  const Lump& lump = track.lump();
  return track.is_bound(*lump.left) &&
         (std::isinf(lump.binding) || lump.content.energy > least_share_listed * initial_energy_);
}

void Tracker::each_track(const std::function<void(const Track&)>& visit) const {
  std::ranges::for_each(left_.frozen, visit);
  std::ranges::for_each(tracks_, visit);
  std::for_each(right_.frozen.rbegin(), right_.frozen.rend(), visit);
}

std::vector<const Track*> Tracker::objects() const {
  std::vector<const Track*> objects;
  each_track([&](const Track& track) {
    if (is_object(track)) {
      objects.push_back(&track);
    }
  });
  return objects;
}

bool Tracker::has_classed_all() const {
  double energy = 0;
  each_track(
      [&](const Track& track) { energy += is_object(track) ? 0 : track.energy_that_may_stay(); });
  double in_waves = 0;
  if (slice_) {
    std::vector<Lump> in_view;
    for (const Track& track : tracks_) {
      if (is_object(track)) {
        in_view.push_back(track.lump());
      }
    }
    each_gap(*slice_, in_view, left_.vacuum, [&](Interval gap, const Basin* vacuum) {
      in_waves += energy_that_may_gather(*slice_, gap.within(whole_view(slice_->time())), *vacuum);
    });
  }
  return std::max(energy, in_waves) < largest_unclassed_share * initial_energy_;
}

std::optional<double> Tracker::frozen_at() const {
  std::optional<double> first;
  for (const Edge* edge : {&left_, &right_}) {
    for (const Track& track : edge->frozen) {
      first = is_object(track) ? std::min(first.value_or(infinity), track.last_seen()) : first;
    }
  }
  return first;
}

}  // namespace kinksweep
