#pragma once

#include <vector>

#include "measure/energy/energy_budget.hpp"
#include "measure/objects/object_record.hpp"
#include "measure/objects/verdict.hpp"
#include "model/initial_field.hpp"

namespace kinksweep {

/// Reads the outcome and the final state from the objects in the whole field, and records them with
/// the shares of the energy. A verdict that was once proved stands for as long as the objects do
/// nothing against it, so that a longer run does not take it back for mere noise.
class ObjectObserver final : public CollisionObserver {
 public:
  /// The damping starts at ±horizon. The budget must see the field first.
  ObjectObserver(const std::vector<Kink>& kinks, const InitialField& start, double horizon,
                 const EnergyBudget& budget, Measurements& measured);

  void see_field(const Field& field) override;
  void see_end(const Field& field) override;

  [[nodiscard]] const Tracker& tracker() const { return tracker_; }
  /// Whether it is proved that no kink leaves.
  [[nodiscard]] bool is_capture() const { return proved_.outcome == Outcome::bion; }
  /// Whether running on could change neither which kinks leave, nor their velocities.
  [[nodiscard]] bool is_finished_escape() const { return is_finished_escape_; }
  /// Whether running on would show nothing more.
  [[nodiscard]] bool is_out_of_sight() const { return tracker_.has_lost_view(); }

 private:
  void survey(const Field& field, bool is_last);
  void weigh_evidence(int surveys_to_prove);
  [[nodiscard]] double binding_share(SlowPairs slow_pairs) const;
  [[nodiscard]] bool nothing_can_change() const;

  Tracker tracker_;
  const EnergyBudget& budget_;
  Measurements& measured_;
  Incoming incoming_;

  double surveyed_at_ = 0;
  /// What the energy lacked at that survey, where it mattered.
  double step_error_ = 0;
  Verdict proved_;
  /// The last verdict, and for how many surveys it has been the same.
  Verdict latest_;
  int repeats_ = 0;
  bool is_finished_escape_ = false;
};

}  // namespace kinksweep
