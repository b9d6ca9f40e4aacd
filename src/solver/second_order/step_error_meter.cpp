#include "solver/second_order/step_error_meter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kinksweep {
namespace {

// In radians of the model's highest frequency. Samples this close integrate a bounce's peak to a
// few per cent, and a mean over this long holds one whole peak.
constexpr double sample_phase = 0.8;
constexpr double window_phase = 2 * M_PI;
/// Of the distance between the vacua.
constexpr double small_wave_share = 0.1;

}  // namespace

StepErrorMeter::StepErrorMeter(const Problem& problem, const Tiling& tiling,
                               const Stencils& stencils, Grid grid)
    : stencils_(&stencils),
      grid_(grid),
      spacings_(tiling.spacings()),
      frequency_(highest_frequency(problem.potential, problem.sector)),
      small_amplitude_(small_wave_share * problem.sector.span()),
      reach_(tiling.reach()),
      now_(Tiling::longest_general_cells * cell_sites + 2 * (tiling.halo() + max_lanes), max_lanes),
      before_(now_),
      density_(now_) {
  const double block_phase = tiling.block_steps() * spacings_.dt * frequency_;
  const double samples =
      std::min<double>(std::ceil(block_phase / sample_phase), tiling.block_steps());
  constexpr double longest_window = 1000;
  block_.resize(static_cast<std::size_t>(samples));
  tile_ = block_;
  window_.resize(
      std::lround(std::clamp(window_phase * samples / block_phase, 1.0, longest_window)));
}

Sites StepErrorMeter::watched(const Tile& tile, std::span<const Extremes> cells) const {
  Sites sites{grid_.last, 0};
  const int end = std::min<int>(tile.end_cell + reach_ / cell_sites + 1, std::ssize(cells));
  for (int cell = std::max(0, tile.first_cell - reach_ / cell_sites - 1); cell < end; ++cell) {
    const double swing = cells[cell].motion / (spacings_.dt * frequency_);
    if ((cells[cell].high - cells[cell].low) / 2 + swing > small_amplitude_) {
      sites = {std::min(sites.first, cell * cell_sites - reach_), (cell + 1) * cell_sites + reach_};
    }
  }
  return sites.within({tile.first_cell * cell_sites, tile.end_cell * cell_sites})
      .within(grid_.all());
}

void StepErrorMeter::sample(int index, const ForceChoice& force, Strip strip, int first,
                            Sites watched) {
  stencils_->unfold(strip.now, now_.data(), strip.sites, 0);
  stencils_->unfold(strip.before, before_.data(), strip.sites, 0);
  now_[-1] = now_[1];
  before_[-1] = before_[1];
  const int skipped = watched.first - first;
  stencils_->energy_shortfall(force.view(), spacings_,
                              {&now_[skipped], &before_[skipped], watched.count()}, 0,
                              density_.data());
  tile_[index] =
      grid_.integral(density_.data(), watched, stencils_->sum(density_.data(), watched.count()));
}

void StepErrorMeter::accept_tile() {
  std::ranges::transform(block_, tile_, block_.begin(), std::plus());
  std::ranges::fill(tile_, 0);
}

void StepErrorMeter::end_block() {
  for (double& sample : block_) {
    std::shift_left(window_.begin(), window_.end(), 1);
    window_.back() = sample;
    sample = 0;
    const double mean = std::accumulate(window_.begin(), window_.end(), 0.0) / window_.size();
    worst_mean_ = std::max(worst_mean_, std::abs(mean));
  }
}

}  // namespace kinksweep
