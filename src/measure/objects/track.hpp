#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "measure/objects/flight.hpp"
#include "measure/objects/lump.hpp"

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
  [[nodiscard]] const Flight& flight() const { return flight_; }
  [[nodiscard]] double velocity() const { return velocity_; }
  /// How far it has moved between the last sighting and `t`.
  [[nodiscard]] double shift_until(double t) const { return velocity_ * (t - last_seen()); }
  /// Where a kink crosses its barrier, and an oscillon's centre of energy.
  [[nodiscard]] double position(double t) const;

  /// Whether it has shown that it is no packet of radiation.
  [[nodiscard]] bool is_object(const VacuumChain& chain) const;

 private:
  std::deque<Sighting> recent_;
  Flight flight_;
  double velocity_ = 0;
  double first_seen_;
  int misses_ = 0;
};

/// Continues the tracks with the lumps of a new slice, and starts new ones. From left to right.
std::vector<Track> continue_tracks(std::vector<Track> tracks, const std::vector<Lump>& lumps,
                                   const std::shared_ptr<const Slice>& slice);

}  // namespace kinksweep
