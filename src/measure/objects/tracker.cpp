#include "measure/objects/tracker.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace kinksweep {
namespace {

// In half widths of the narrowest incoming kink.
constexpr double mean_interval = 3;
constexpr double sites_per_half_width = 10;
/// Neighbours this close have met.
constexpr double meeting_distance = 5;

/// The intervals vary by up to this share, so that they keep step with no oscillation.
constexpr double interval_spread = 0.3;

/// The others look only where something was, since energy is no faster than light. These find
/// what has gathered from radiation.
constexpr int whole_view_every = 8;

/// A lump slower than this is not on its way to the damping layer.
constexpr double standing_still = 0.01;

}  // namespace

Tracker::Tracker(const std::vector<Kink>& kinks, bool is_even, double initial_energy,
                 double horizon)
    : chain_(*kinks.front().sector),
      is_even_(is_even),
      initial_energy_(initial_energy),
      incoming_(kinks.size()),
      left_{-1, horizon, kinks.front().direction > 0 ? 0 : 1},
      right_{1, horizon, left_.vacuum} {
  double gamma = 1;
  for (const Kink& kink : kinks) {
    const KinkType& type = kink_type_of(*kink.sector);
    half_width_ = std::min({half_width_, type.low.half_width, type.high.half_width});
    gamma = std::max(gamma, lorentz_factor(kink.velocity));
    right_.vacuum += kink.direction;
    chain_.extend_to(kink.after().field, kink.after().field);
  }
  spacing_ = half_width_ / (sites_per_half_width * gamma);
}

double Tracker::longest_interval() const {
  return (1 + interval_spread) * mean_interval * half_width_;
}

// The damping stops a kink just inside the layer, and swallows an oscillon.
double Tracker::Edge::reach(double t) const {
  if (departed.empty()) {
    return limit;
  }
  const Track& last = departed.back();
  const double behind = side > 0 ? last.lump().window.from : -last.lump().window.to;
  return std::min(limit, behind + std::max(0.0, side * last.shift_until(t)));
}

Interval Tracker::whole_view(double t) const { return {-left_.reach(t), right_.reach(t)}; }

Interval Tracker::busy_part(double t) const {
  std::optional<Interval> busy = dense_radiation_;
  for (const Track& track : tracks_) {
    const Interval reach = track.lump().window.widened(t - track.last_seen());
    busy = reach.joined(busy.value_or(reach));
  }
  if (!busy || surveys_ % whole_view_every == 0) {
    return whole_view(t);
  }
  return busy->widened(longest_interval()).within(whole_view(t));
}

bool Tracker::survey(const Field& field, double binding_share) {
  const double t = field.time();
  const double phase = std::fmod(surveys_ * std::numbers::phi, 1);
  next_time_ = t + mean_interval * half_width_ * (1 + interval_spread * (2 * phase - 1));
  is_blind_ =
      is_blind_ || whole_view(t).length() < meeting_distance * half_width_ ||
      !(look(field, busy_part(t), binding_share) || look(field, whole_view(t), binding_share));
  if (is_blind_) {
    return false;
  }
  ++surveys_;
  see_off(left_);
  see_off(right_);
  return true;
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
  if (!chain_.extend_to(low, high)) {
    has_passed_a_brink_ = true;
    return false;
  }
  // Kinks that start at rest may be bound, and are still to be seen as kinks.
  const auto lumps = find_lumps(
      *slice, chain_,
      {left_.vacuum, right_.vacuum, have_met_ ? std::optional(binding_share) : std::nullopt});
  if (!lumps) {
    return false;
  }
  const auto meet = [&](const Lump& left, const Lump& right) {
    return right.core.from - left.core.to < meeting_distance * half_width_;
  };
  have_met_ = have_met_ || lumps->found.size() != incoming_ ||
              std::ranges::adjacent_find(lumps->found, meet) != lumps->found.end();
  tracks_ = continue_tracks(std::move(tracks_), lumps->found, slice);
  dense_radiation_ = lumps->dense_radiation;
  slice_ = slice;
  return true;
}

void Tracker::see_off(Edge& edge) {
  const double t = slice_->time();
  while (!tracks_.empty()) {
    const auto outermost = edge.side > 0 ? tracks_.end() - 1 : tracks_.begin();
    const Lump& lump = outermost->lump();
    const double outwards = edge.side * outermost->velocity();
    const double front =
        (edge.side > 0 ? lump.core.to : -lump.core.from) + edge.side * outermost->shift_until(t);
    const double radius =
        edge.side > 0 ? lump.window.to - lump.core.to : lump.core.from - lump.window.from;
    // Its window must still fit at the next survey, and a subkink may be as fast as light.
    const double needed = outwards > standing_still
                              ? std::max(radius + outwards * longest_interval(), longest_interval())
                              : longest_interval();
    if (outwards < -standing_still || front + needed < edge.limit) {
      return;
    }
    edge.vacuum = edge.side > 0 ? lump.left : lump.right;
    const bool stays_in_the_layer = lump.is_kink();
    edge.departed.push_back(std::move(*outermost));
    tracks_.erase(outermost);
    if (stays_in_the_layer) {
      edge.limit = edge.reach(t);
    }
  }
}

std::vector<const Track*> Tracker::objects() const {
  std::vector<const Track*> objects;
  const auto add = [&](const Track& track) {
    if (track.is_object(chain_)) {
      objects.push_back(&track);
    }
  };
  std::ranges::for_each(left_.departed, add);
  std::ranges::for_each(tracks_, add);
  std::for_each(right_.departed.rbegin(), right_.departed.rend(), add);
  return objects;
}

}  // namespace kinksweep
