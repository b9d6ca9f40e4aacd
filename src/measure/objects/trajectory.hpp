#pragma once

#include <optional>
#include <span>
#include <vector>

#include "measure/slice.hpp"

namespace kinksweep {

/// The recent path of a lump's centre of energy, since it last met anything.
///
/// That centre moves at P/E. But the P in an extent includes the radiation that is passing through,
/// while the centre does not move with it, so its drift is the P/E of the lump alone.
class Trajectory {
 public:
  explicit Trajectory(double core_length) : core_length_(core_length) {}

  /// Starts anew if the lump was jolted, or is off its course.
  void add(double t, const Content& content);

  /// The drift over the latest stretch, or the last P/E while the flight is short.
  [[nodiscard]] double velocity() const;

  /// The velocity that is reported: the mean P/E over the latest stretch, or the last one if the
  /// lump is accelerating, with a small correction towards the drift.
  [[nodiscard]] double momentum_over_energy() const;

  /// Whether flying on would leave that velocity as it is, to a few parts in a thousand.
  [[nodiscard]] bool is_steady() const;

  struct Change {
    double velocity;
    double duration;
  };
  /// From the stretch before the latest to the latest, once the flight is long enough.
  [[nodiscard]] std::optional<Change> change() const;

 private:
  struct Point {
    double t;
    double center;
    double velocity;
  };

  static double drift(std::span<const Point> stretch);
  [[nodiscard]] std::span<const Point> stretch(std::size_t stretches_ago) const;
  [[nodiscard]] bool spans_ripple(std::size_t sightings) const;
  /// Whether P/E has only risen, or only fallen, over the latest two stretches.
  [[nodiscard]] bool is_accelerating() const;

  double core_length_;
  std::vector<Point> path_;
  double last_velocity_ = 0;
};

}  // namespace kinksweep
