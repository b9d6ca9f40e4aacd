#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "measure/objects/lump.hpp"
#include "measure/objects/trajectory.hpp"

namespace kinksweep {

struct Sighting {
  Lump lump;
  std::shared_ptr<const Slice> slice;
};

/// One lump, followed from slice to slice.
class Track {
 public:
  explicit Track(const Sighting& first);

  void add(const Sighting& sighting);
  /// Notes a slice in which it was not found. Returns false once it must count as gone.
  bool survives_miss();

  [[nodiscard]] const Lump& lump() const { return recent_.back().lump; }
  [[nodiscard]] double last_seen() const { return recent_.back().slice->time(); }
  /// The last few, oldest first.
  [[nodiscard]] const std::deque<Sighting>& recent() const { return recent_; }
  [[nodiscard]] const Trajectory& trajectory() const { return trajectory_; }
  [[nodiscard]] double velocity() const { return velocity_; }
  /// How far it has moved between the last sighting and `t`.
  [[nodiscard]] double shift_until(double t) const { return velocity_ * (t - last_seen()); }
  /// Where a kink crosses its barrier, and an oscillon's centre of energy.
  [[nodiscard]] double position(double t) const;

  /// Whether it has shown that it holds together.
  [[nodiscard]] bool is_bound(const Basin& basin) const;
  /// How much of its energy has not been shown to disperse.
  [[nodiscard]] double energy_that_may_stay() const;

 private:
  [[nodiscard]] double mean_binding() const;

  std::deque<Sighting> recent_;
  Trajectory trajectory_;
  double velocity_ = 0;
  double first_seen_;
  int misses_ = 0;
};

/// Continues the tracks with the lumps of a new slice, and starts new ones. From left to right.
std::vector<Track> continue_tracks(std::vector<Track> tracks, const std::vector<Lump>& lumps,
                                   const std::shared_ptr<const Slice>& slice);

}  // namespace kinksweep
