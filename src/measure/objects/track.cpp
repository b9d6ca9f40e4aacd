#include "measure/objects/track.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "measure/objects/oscillon_finder.hpp"

namespace kinksweep {
namespace {

constexpr std::size_t sightings_kept = 12;

/// An oscillon may pass for radiation at some phases of its swing.
constexpr int misses_forgiven = 3;

/// A weak lump must last for this many of its basin's lengths: about five periods.
constexpr double least_lifetime = 30;

/// How far a lump's centre may stray from its course and still be the same lump's.
double slack_of(const Lump& lump) { return std::min(lump.radius_left, lump.radius_right) / 2; }

double core_length_of(const Lump& lump) {
  return lump.is_kink() ? std::min(lump.type->low.core_length, lump.type->high.core_length)
                        : slack_of(lump) / 2;
}

std::optional<std::size_t> track_leading_to(const std::vector<Track>& tracks, const Lump& lump,
                                            double t) {
  std::optional<std::size_t> nearest;
  double least_distance = infinity;
  for (std::size_t index = 0; index < tracks.size(); ++index) {
    const Lump& last = tracks[index].lump();
    const double distance =
        std::abs(last.content.center() + tracks[index].shift_until(t) - lump.content.center());
    // A wide oscillon may have one peak at one moment, and two at the next.
    const double slack = std::max({slack_of(lump), lump.is_kink() ? 0 : lump.core.length() / 2,
                                   last.is_kink() ? 0 : last.core.length() / 2});
    // But a shred that it throws off has shown nothing of its own yet.
    const bool is_shred = !lump.is_kink() && 3 * lump.content.energy < last.content.energy;
    if (last.left->id() == lump.left->id() && last.right->id() == lump.right->id() && !is_shred &&
        distance < std::min(slack, least_distance)) {
      nearest = index;
      least_distance = distance;
    }
  }
  return nearest;
}

}  // namespace

Track::Track(const Sighting& first)
    : trajectory_(core_length_of(first.lump)), first_seen_(first.slice->time()) {
  add(first);
}

void Track::add(const Sighting& sighting) {
  if (recent_.size() == sightings_kept) {
    recent_.pop_front();
  }
  recent_.push_back(sighting);
  trajectory_.add(last_seen(), lump().content);
  velocity_ = trajectory_.velocity();
  misses_ = 0;
}

bool Track::survives_miss() { return !lump().is_kink() && ++misses_ <= misses_forgiven; }

double Track::position(double t) const {
  return (lump().is_kink() ? lump().core.middle() : lump().content.center()) + shift_until(t);
}

// A sighting counts for no more than a soliton, so that one alone cannot outweigh the others.
double Track::mean_binding() const {
  double sum = 0;
  for (const Sighting& sighting : recent_) {
    sum += std::min(sighting.lump.binding, 1.0);
  }
  return sum / recent_.size();
}

bool Track::is_bound(const Basin& basin) const {
  const bool has_lasted = last_seen() - first_seen_ > least_lifetime * basin.length();
  const bool was_strong =
      std::ranges::any_of(recent_, [](const Sighting& one) { return one.lump.is_strong; });
  return std::isinf(lump().binding) ||
         (mean_binding() > binding_of_oscillon && (was_strong || has_lasted));
}

// A survey that did not find it saw radiation in its place.
double Track::energy_that_may_stay() const {
  const double seen = 1.0 * recent_.size() / (recent_.size() + misses_);
  return soliton_share(seen * mean_binding()) * lump().content.energy;
}

// When an oscillon splits, both halves continue its track.
std::vector<Track> continue_tracks(std::vector<Track> tracks, const std::vector<Lump>& lumps,
                                   const std::shared_ptr<const Slice>& slice) {
  const double t = slice->time();
  std::vector<Track> continued;
  std::vector<bool> is_continued(tracks.size());
  for (const Lump& lump : lumps) {
    if (const auto index = track_leading_to(tracks, lump, t)) {
      is_continued[*index] = true;
      continued.push_back(tracks[*index]);
      continued.back().add({lump, slice});
    } else {
      continued.emplace_back(Sighting{lump, slice});
    }
  }
  for (std::size_t index = 0; index < tracks.size(); ++index) {
    const Lump& missed = tracks[index].lump();
    const double x = tracks[index].position(t);
    const auto is_near = [&](const Lump& lump) {
      return x > lump.extent.from - slack_of(missed) && x < lump.extent.to + slack_of(missed);
    };
    if (is_continued[index] || std::ranges::any_of(lumps, is_near) ||
        !tracks[index].survives_miss()) {
      continue;
    }
    const auto next =
        std::ranges::find_if(continued, [&](const Track& track) { return track.position(t) > x; });
    const bool fits =
        next != continued.end()
            ? next->lump().left->id() == missed.right->id()
            : continued.empty() || continued.back().lump().right->id() == missed.left->id();
    if (fits) {
      continued.insert(next, std::move(tracks[index]));
    }
  }
  return continued;
}

}  // namespace kinksweep
