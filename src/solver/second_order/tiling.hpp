#pragma once

#include <span>
#include <vector>

#include "solver/grid.hpp"
#include "solver/second_order/force_choice.hpp"
#include "solver/solver.hpp"

namespace kinksweep {

constexpr int whole_rows(int sites) { return (sites + max_lanes - 1) / max_lanes * max_lanes; }

enum class Method { general, damped, fused, leap };

/// Neighbouring cells that advance together through one block of steps.
struct Tile {
  int first_cell;
  int end_cell;
  int force;
  Method method;
  /// Over the tile and every site within reach of it.
  Extremes nearby;
};

/// Cuts the lattice into tiles, anew for each block of steps, so that each stretch gets the
/// cheapest stencil that is right for it.
class Tiling {
 public:
  static constexpr int longest_tile_cells = leap_rows * max_lanes / cell_sites;
  /// The general stencil passes over its tile at every step, so the tile should fit the L1 cache.
  static constexpr int longest_general_cells = 12;

  /// The solver stores φ less the right-hand vacuum.
  Tiling(const Problem& problem, const Grid& grid, const Stencils& stencils);

  [[nodiscard]] const Spacings& spacings() const { return spacings_; }
  [[nodiscard]] int block_steps() const { return block_steps_; }
  /// How many sites away a change can be felt within a block.
  [[nodiscard]] int reach() const { return reach_; }
  /// The reach, in whole vectors.
  [[nodiscard]] int halo() const { return whole_rows(reach_); }
  [[nodiscard]] int reach_in_cells() const {
    return (reach_ + LinearPropagator::forecast_overhang) / cell_sites + 1;
  }
  /// How far beyond the box the field must be mirrored.
  [[nodiscard]] int margin() const {
    return whole_rows(block_steps_) + (reach_in_cells() + 1) * cell_sites;
  }
  [[nodiscard]] const ForceChoice& force(int index) const { return forces_[index]; }
  [[nodiscard]] const std::vector<Tile>& tiles() const { return tiles_; }

  /// Covers the cells that start at `first_cell`, of a field that starts at site 0. Throws
  /// FieldOutOfRange.
  void cut(int first_cell, std::span<const Extremes> cells, FlatLevels field);

  /// The force to try when the tile's field has left force `failed`. Throws FieldOutOfRange.
  [[nodiscard]] int next_force(int failed, const Extremes& nearby) const;

 private:
  [[nodiscard]] int cheapest_force(const Extremes& nearby) const;
  [[nodiscard]] Method method_for(int cell, int force, const Extremes& nearby) const;
  [[nodiscard]] bool may_be_fused(int cell) const;
  /// Gives the fused stencil to those that it can of neighbouring cells with one linear force.
  void prove_by_forecast(std::span<Tile> cells, FlatLevels field);
  [[nodiscard]] int most_cells(Method method) const;
  /// In operations a step.
  [[nodiscard]] double leap_cost() const;
  [[nodiscard]] double stepping_cost(const Tile& tile) const;
  [[nodiscard]] double cost(const Tile& tile) const;
  void join_equal_tiles();
  void join_small_tiles();
  void split_long_tiles();

  const Stencils* stencils_;
  Spacings spacings_;
  int block_steps_;
  int reach_;
  int center_cell_;
  /// The cells between these two are out of reach of the damping layers.
  int last_damped_on_left_ = -1;
  int first_damped_on_right_;
  std::vector<ForceChoice> forces_;
  std::vector<Tile> tiles_;
  std::vector<double> group_means_, peaks_;
};

}  // namespace kinksweep
