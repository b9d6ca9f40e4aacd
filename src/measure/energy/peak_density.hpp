#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "measure/collision_observer.hpp"
#include "measure/objects/tracker.hpp"

namespace kinksweep {

/// Records max_energy_density. It looks at the dense parts of the field after every block. A peak
/// lasts no longer than a block, so where one may lie between two looks it is found by a replay.
class PeakDensity final : public CollisionObserver {
 public:
  /// The observer that owns the tracker must see the field, and the end, first.
  PeakDensity(const Potential& potential, bool is_even, const Tracker& tracker,
              Measurements& measured)
      : potential_(potential),
        is_even_(is_even),
        reads_center_(is_even && !potential.is_smooth()),
        tracker_(tracker),
        measured_(measured) {}

  void see_center(const CenterValues& center) override;
  void see_field(const Field& field) override;
  void see_end(const Field& field) override;

 private:
  /// What one look showed.
  struct Look {
    double peak = 0;
    double x = 0;
    std::shared_ptr<const Slice> slice;
    /// Where fast lumps are about to cross, and what their densities add up to.
    double crossing_peak = 0;
    double crossing_x = 0;
    std::shared_ptr<const Slice> crossing_slice;
  };

  void choose_places();
  [[nodiscard]] Look look_at(const Field& field) const;
  void search_around_last(double next_peak, double next_time);
  void replay(const Slice& slice, double x, double duration);

  const Potential& potential_;
  bool is_even_;
  bool reads_center_;
  const Tracker& tracker_;
  Measurements& measured_;

  std::shared_ptr<const Slice> survey_;
  std::vector<Interval> places_;
  bool watches_center_ = false;
  Look last_;
  double last_time_ = 0;
  double peak_before_last_ = 0;
  double last_interval_ = 0;
  double record_ = 0;
  /// As record_, which guides the search, but of the values that are good enough to report.
  double result_ = 0;
  /// The last two values of the centre field.
  std::optional<double> center_before_last_, last_center_;
  int vain_replays_ = 0;
};

}  // namespace kinksweep
