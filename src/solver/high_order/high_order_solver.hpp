#pragma once

#include <memory>
#include <span>
#include <vector>

#include "solver/grid.hpp"
#include "solver/prepared_force.hpp"
#include "solver/simd/padded_array.hpp"
#include "solver/solver.hpp"

namespace kinksweep {

/// For a smooth V: eighth-order differences in x, and in t the sixth-order symplectic splitting
/// SRKN₁₁ᵇ of Blanes and Moan (2002). It holds only x ≥ 0 of an even field, and only the sites
/// within the light cone.
class HighOrderSolver final : public Solver {
 public:
  /// A step is too long to read a bounce from, so the centre is interpolated this often in each.
  static constexpr int centers_per_step = 16;

  /// Throws FieldOutOfRange.
  HighOrderSolver(const Problem& problem, InstructionSet set);

  [[nodiscard]] int block_steps() const override { return block_steps_; }
  std::span<const double> advance(int steps) override;

  [[nodiscard]] double time() const override { return steps_taken_ * dt_; }
  [[nodiscard]] double center() const override { return field_[grid_.center]; }
  [[nodiscard]] Profile profile(double from, double to, double spacing) const override;
  [[nodiscard]] double outermost_outside(double low, double high) const override;
  /// With the square of the first difference, which is not quite what the scheme conserves: so its
  /// drift shows too coarse a dx as well as too long a dt.
  [[nodiscard]] double energy_within(double radius) const override;
  [[nodiscard]] double absorbed_energy() const override;
  [[nodiscard]] std::unique_ptr<Field> after(int steps) const override;

 private:
  /// Sites that share a force for a block.
  struct Stretch {
    Sites sites;
    int force;
  };

  /// φ(0) and its first three derivatives in time.
  struct CenterState {
    double field;
    double rate;
    double acceleration;
    double jerk;
  };

  void prepare_block();
  [[nodiscard]] int cheapest_force(Range forecast, Range now) const;
  bool take_steps(int steps);
  bool take_stage(Sites sites, double kick, double drift);
  bool finish_step(double next_kick, double next_drift);
  void swap_fields();
  [[nodiscard]] CenterState center_state(double kick_owed) const;
  void interpolate_center(const CenterState& from, const CenterState& to);
  void fill_density(Sites sites) const;

  const Potential* potential_;
  const Stencils* stencils_;
  std::shared_ptr<const std::vector<PreparedForce>> forces_;
  Grid grid_;
  double dt_;
  int block_steps_;
  Sites disturbed_;
  /// The sites between the damping layers, and those within the next block's light cone.
  Sites undamped_;
  Sites active_{};
  std::vector<Stretch> stretches_;

  PaddedArray field_, next_field_, rate_;
  /// exp(−Γ dt), and the energy density that it has taken.
  PaddedArray retention_, loss_;
  /// As they were before the block.
  PaddedArray saved_field_, saved_rate_, saved_loss_;
  mutable PaddedArray gradient_, density_;
  std::vector<double> centers_;
  std::int64_t steps_taken_ = 0;
};

}  // namespace kinksweep
