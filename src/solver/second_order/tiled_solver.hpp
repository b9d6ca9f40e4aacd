#pragma once

#include <map>
#include <span>
#include <vector>

#include "solver/second_order/sliding_level.hpp"
#include "solver/second_order/step_error_meter.hpp"
#include "solver/second_order/tiling.hpp"

namespace kinksweep {

/// The same scheme as PlainSolver, made fast. It holds only x ≥ 0 of an even field,
/// leaves out the sites that no signal has reached, and advances tile by tile
/// through a block of steps at a time.
class TiledSolver final : public Solver {
 public:
  /// Throws FieldOutOfRange.
  TiledSolver(const Problem& problem, InstructionSet set);

  [[nodiscard]] int block_steps() const override { return tiling_.block_steps(); }
  std::span<const double> advance(int steps) override;

  [[nodiscard]] double time() const override { return steps_taken_ * tiling_.spacings().dt; }
  [[nodiscard]] double center() const override { return field(0); }
  [[nodiscard]] Profile profile(double from, double to, double spacing) const override;
  [[nodiscard]] double outermost_outside(double low, double high) const override;
  /// Half a step ago.
  [[nodiscard]] double energy_within(double radius) const override;
  [[nodiscard]] double absorbed_energy() const override { return absorbed_; }
  [[nodiscard]] StepError step_error() const override;
  [[nodiscard]] std::unique_ptr<Field> after(int steps) const override;

  /// φ at x = site · dx, for |site| ≤ half_cells.
  [[nodiscard]] double field(int site) const {
    return now_[grid_.is_half() ? std::abs(site) : grid_.center + site] + offset_;
  }
  /// The tiles of the next block.
  [[nodiscard]] const std::vector<Tile>& tiles() const { return tiling_.tiles(); }

 private:
  [[nodiscard]] Sites sites_of(const Tile& tile) const;
  [[nodiscard]] double integral(const double* values, Sites sites) const;
  [[nodiscard]] FlatLevels levels_of(Sites sites) const;
  void prepare_block();
  Strip fold(Sites sites, int overlap, const ForceChoice& force);
  void unfold(Strip strip, Sites folded, Sites kept, const ForceChoice& force);
  void advance_fused(const Tile& tile);
  void advance_by_leap(const Tile& tile);
  bool advance_general(const Tile& tile, const ForceChoice& force, int steps);
  void book_absorbed_energy(Sites folded, Sites kept);
  void density_of(const Tile& tile, Sites sites, double* density) const;
  void thinned_density(const Tile& tile, Sites sites, int stride, double* density) const;

  const Stencils* stencils_;
  Grid grid_;
  Tiling tiling_;
  StepErrorMeter step_errors_;
  /// The right-hand vacuum, and the left-hand one less that.
  double offset_;
  double left_rest_;
  double silence_;
  int margin_;

  // Flat, as φ − offset_, so that sites not yet reached on the right are zero.
  SlidingLevel now_, before_;
  PaddedArray retention_;
  // Room for one tile.
  mutable PaddedArray strip_now_, strip_before_;
  PaddedArray strip_retention_, strip_motion_;
  mutable PaddedArray flat_tile_;

  std::vector<Extremes> cells_;
  /// The cells that a signal can reach by the end of the next block.
  int first_cell_;
  int end_cell_;
  /// By force, made on first use.
  std::map<int, std::vector<ModeGain>> leap_gains_;
  std::vector<double> probed_;
  std::vector<double> center_;
  double absorbed_ = 0;
  std::int64_t steps_taken_ = 0;
};

}  // namespace kinksweep
