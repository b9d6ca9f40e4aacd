#pragma once

#include <optional>
#include <vector>

#include "measure/bounce_finder.hpp"
#include "measure/energy_budget.hpp"
#include "measure/flight.hpp"
#include "model/model.hpp"

namespace kinksweep {

/// Reads a collision as it runs. It names an outcome only on evidence:
/// an escape needs kinks that recede faster than their attraction can undo, and a bion needs less
/// energy near the centre than two free kinks weigh.
class OutcomeObserver final : public CollisionObserver {
 public:
  /// Once the kinks come near `horizon`, where the damping starts, the outcome is final. The budget
  /// must see the field first.
  OutcomeObserver(const Model& model, Pair pair, double horizon, const EnergyBudget& budget,
                  Measurements& measured);

  void see_center(double t, double field) override;
  void see_field(const Field& field) override;
  void see_end(const Field& field) override;

  /// Whether running on could change neither the outcome nor the first three bounce times.
  [[nodiscard]] bool is_settled() const;

 private:
  void follow_kink(const Field& field);
  void weigh_core(const Field& field);
  [[nodiscard]] double escape_velocity(double x) const;
  [[nodiscard]] bool is_escaping(double least_velocity) const;
  [[nodiscard]] bool on_inner_side() const;

  const Model& model_;
  Pair pair_;
  const EnergyBudget& budget_;
  Measurements& measured_;
  double tail_length_;
  double horizon_;
  /// The vacuum beyond the outer one, which a change of sector leaves at the centre.
  std::optional<double> far_vacuum_;
  double lightest_kink_;

  BounceFinder bounces_;
  /// Since the last bounce.
  std::vector<Sighting> path_;
  std::size_t path_bounces_ = 0;
  double center_ = 0;
  double kink_ = 0;
  double farthest_between_bounces_ = 0;
  bool bound_ = false;
  bool out_of_sight_ = false;
};

}  // namespace kinksweep
