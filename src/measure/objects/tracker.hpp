#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "initial/kink.hpp"
#include "measure/objects/lump_finder.hpp"
#include "measure/objects/track.hpp"

namespace kinksweep {

/// Finds the lumps in the field from time to time, and follows each until it nears the damping
/// layer. From then on it keeps its last sighting, and the view ends behind it.
class Tracker {
 public:
  /// `kinks` are the incoming ones, and the damping starts at ±horizon.
  Tracker(const std::vector<Kink>& kinks, bool is_even, double initial_energy, double horizon);

  [[nodiscard]] bool is_due(double t) const { return !has_lost_view_ && t >= next_time_; }
  /// For binding_share see merge_and_weigh. The last survey looks everywhere.
  void survey(const Field& field, double binding_share, bool is_last);

  /// Those in view and those that have left it, from left to right.
  [[nodiscard]] std::vector<const Track*> objects() const;
  /// Whether nearly all the energy is in objects, or has been shown to disperse.
  [[nodiscard]] bool has_classed_all() const;
  /// When the first object was last seen before the damping, if any has got so far.
  [[nodiscard]] std::optional<double> frozen_at() const;
  /// Of the last survey; null before the first.
  [[nodiscard]] const std::shared_ptr<const Slice>& slice() const { return slice_; }
  [[nodiscard]] bool sees_dense_radiation() const { return dense_radiation_.has_value(); }
  /// Whether nothing more can be seen: the view is used up, or the field at its ends is in no
  /// vacuum.
  [[nodiscard]] bool has_lost_view() const { return has_lost_view_; }
  /// Whether the field has been where V is negative, which voids every argument from energy.
  [[nodiscard]] bool vacuum_may_decay() const { return vacuum_may_decay_; }

  /// The core length of the narrowest incoming kink, and a spacing that resolves it in motion.
  [[nodiscard]] double core_length() const { return core_length_; }
  [[nodiscard]] double spacing() const { return spacing_; }
  /// No two surveys are further apart, but for the length of the solver's blocks.
  [[nodiscard]] double longest_interval() const;

 private:
  /// One end of the view.
  struct Edge {
    /// −1 or +1, and the |x| at which the view ends at the latest.
    int side;
    double limit;
    const Basin* vacuum;
    /// Innermost last.
    std::vector<Track> frozen;

    /// side · x of the view's end.
    [[nodiscard]] double reach(double t) const;
  };

  [[nodiscard]] bool is_object(const Track& track) const;
  void each_track(const std::function<void(const Track&)>& visit) const;
  [[nodiscard]] Interval whole_view(double t) const;
  [[nodiscard]] Interval busy_part(double t) const;
  bool look(const Field& field, Interval interval, double binding_share);
  void freeze_outermost(Edge& edge);

  bool is_even_;
  double initial_energy_;
  std::size_t incoming_;
  double core_length_ = infinity;
  double spacing_ = 0;
  Edge left_, right_;

  std::vector<Track> tracks_;
  std::shared_ptr<const Slice> slice_;
  std::optional<Interval> dense_radiation_;
  int surveys_ = 0;
  double next_time_ = 0;
  bool have_met_ = false;
  bool has_lost_view_ = false;
  bool vacuum_may_decay_ = false;
};

}  // namespace kinksweep
