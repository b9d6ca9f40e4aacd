#pragma once

#include <optional>
#include <vector>

#include "model/model.hpp"
#include "resonance/bounce_finder.hpp"
#include "resonance/flight.hpp"
#include "resonance/reading.hpp"

namespace kinksweep {

/// Reads a collision as it runs. It names an outcome only on evidence:
/// an escape needs kinks that recede faster than their attraction can undo, and a bion needs less
/// energy near the centre than two free kinks weigh.
class CollisionReader {
 public:
  /// Once the kinks come near `horizon`, where the damping starts, the reading is final.
  CollisionReader(const Model& model, Pair pair, double horizon);

  /// At every step.
  void see_center(double t, double field) {
    if (!out_of_sight_) {
      center_ = field;
      bounces_.see(t, field);
    }
  }

  /// About once a unit of time: the outermost crossing of a barrier, or 0.
  void see_kink(double t, double x);

  /// If the reader has use for the energy near the centre: out to where.
  [[nodiscard]] std::optional<double> core_radius() const;
  /// An upper bound on the energy within core_radius().
  void see_core_energy(double energy);

  /// Whether running on could change neither the outcome nor the first three bounce times.
  [[nodiscard]] bool is_settled() const;

  [[nodiscard]] Reading reading() const;

 private:
  [[nodiscard]] double escape_velocity(double x) const;
  [[nodiscard]] bool is_escaping(double least_velocity) const;
  [[nodiscard]] bool on_inner_side() const;

  const Model& model_;
  Pair pair_;
  double tail_length_;
  double horizon_;
  /// The vacuum beyond the outer one, which a change of sector leaves at the centre.
  double far_vacuum_ = missing;
  double lightest_kink_;

  BounceFinder bounces_;
  /// Since the last bounce.
  std::vector<Sighting> path_;
  std::size_t path_bounces_ = 0;
  double center_ = missing;
  double kink_ = 0;
  double farthest_between_bounces_ = 0;
  bool bound_ = false;
  bool out_of_sight_ = false;
};

}  // namespace kinksweep
