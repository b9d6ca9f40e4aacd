#pragma once

#include <span>
#include <vector>

#include "solver/second_order/tiling.hpp"
#include "solver/simd/padded_array.hpp"

namespace kinksweep {

/// The second-order scheme's energy falls short by dt²/12 ∫ (φ_tt² + φ_tx² + V″ φ_t²) dx. That is
/// constant for small waves, and peaks in each bounce for less than a block. So it is sampled
/// within the blocks, where there are more than small waves.
class StepErrorMeter {
 public:
  StepErrorMeter(const Problem& problem, const Tiling& tiling, const Stencils& stencils, Grid grid);

  /// The tile's sites, if any, from the first to the last that may hold more than small waves.
  [[nodiscard]] Sites watched(const Tile& tile, std::span<const Extremes> cells) const;
  [[nodiscard]] int samples_per_block() const { return static_cast<int>(block_.size()); }

  /// Takes down one of a block's samples, over the `watched` sites of a strip that starts at
  /// `first`.
  void sample(int index, const ForceChoice& force, Strip strip, int first, Sites watched);
  /// The samples taken since the last call are valid.
  void accept_tile();
  void end_block();

  [[nodiscard]] double worst_mean() const { return worst_mean_; }

 private:
  const Stencils* stencils_;
  Grid grid_;
  Spacings spacings_;
  double frequency_;
  double small_amplitude_;
  int reach_;
  PaddedArray now_, before_, density_;
  std::vector<double> tile_, block_;
  /// The latest samples, oldest first.
  std::vector<double> window_;
  double worst_mean_ = 0;
};

}  // namespace kinksweep
