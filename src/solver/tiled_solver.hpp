#pragma once

#include <map>
#include <span>
#include <vector>

#include "solver/sliding_level.hpp"
#include "solver/tiling.hpp"

namespace kinksweep {

/// The same scheme as PlainSolver, made fast. It holds only x ≥ 0, between mirrors at the centre
/// and the edge, leaves out the sites that no signal has reached, and advances tile by tile
/// through a block of steps at a time.
class TiledSolver final : public Solver {
 public:
  /// Throws FieldOutOfRange.
  TiledSolver(const Model& model, const InitialField& start, const Lattice& lattice,
              InstructionSet set);

  [[nodiscard]] int block_steps() const override { return tiling_.block_steps(); }
  std::span<const double> advance(int steps) override;

  [[nodiscard]] double time() const override { return steps_taken_ * tiling_.scheme().dt; }
  [[nodiscard]] double center() const override { return field(0); }
  [[nodiscard]] Profile profile(double from, double to, double spacing) const override;
  [[nodiscard]] double outermost_outside(double low, double high) const override;
  /// Half a step ago.
  [[nodiscard]] double energy_within(double radius) const override;
  [[nodiscard]] double absorbed_energy() const override { return absorbed_; }
  [[nodiscard]] std::unique_ptr<Field> after(int steps) const override;

  /// φ at x = site · dx, for 0 ≤ site ≤ half_cells.
  [[nodiscard]] double field(int site) const { return now_[site] + outer_.field; }
  /// The tiles of the next block.
  [[nodiscard]] const std::vector<Tile>& tiles() const { return tiling_.tiles(); }

 private:
  struct Sites {
    int first;
    int end;
  };

  [[nodiscard]] Sites sites_of(const Tile& tile) const;
  [[nodiscard]] double weighted_sum(const double* values, Sites sites) const;
  void prepare_block();
  Strip fold(Sites sites, int overlap, const ForceChoice& force);
  void unfold(Strip strip, Sites folded, Sites kept, const ForceChoice& force);
  void advance_fused(const Tile& tile);
  void advance_by_leap(const Tile& tile);
  bool advance_general(const Tile& tile, const ForceChoice& force, int steps);
  void book_absorbed_energy(Sites folded, Sites kept);
  void density_of(const Tile& tile, Sites sites, double* density) const;

  const Stencils* stencils_;
  Tiling tiling_;
  Vacuum outer_;
  int edge_site_;
  int cell_count_;
  int margin_;

  // Flat, as φ − (the outer vacuum), so that sites not yet reached are zero.
  SlidingLevel now_, before_;
  PaddedArray retention_;
  // Room for one tile.
  PaddedArray strip_now_, strip_before_, strip_retention_, strip_motion_;
  mutable PaddedArray flat_tile_;

  /// Of the cells that a signal can reach by the end of the next block.
  std::vector<Extremes> cells_;
  /// By force, made on first use.
  std::map<int, std::vector<ModeGain>> leap_gains_;
  std::vector<double> first_site_;
  std::vector<double> center_;
  double absorbed_ = 0;
  std::int64_t steps_taken_ = 0;
};

}  // namespace kinksweep
