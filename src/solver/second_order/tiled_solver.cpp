#include "solver/second_order/tiled_solver.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstring>

#include "solver/second_order/leap_tables.hpp"
#include "solver/simd/denormals.hpp"

namespace kinksweep {
namespace {

int strip_capacity(const Tiling& tiling) {
  return Tiling::longest_tile_cells * cell_sites + 2 * whole_rows(tiling.block_steps());
}

bool is_silent(const Extremes& cell, double rest, double silence) {
  return std::max({rest - cell.low, cell.high - rest, cell.motion}) < silence;
}

}  // namespace

TiledSolver::TiledSolver(const Problem& problem, InstructionSet set)
    : stencils_(&stencils_for(set)),
      grid_(problem),
      tiling_(problem, grid_, *stencils_),
      step_errors_(problem, tiling_, *stencils_, grid_),
      offset_(problem.start.right.field),
      left_rest_(problem.start.left.field - offset_),
      silence_(problem.silence()),
      margin_(tiling_.margin()),
      now_(grid_.last + 1, margin_, whole_rows(tiling_.block_steps())),
      before_(now_),
      retention_(grid_.last + 1, margin_),
      strip_now_(strip_capacity(tiling_), strip_padding),
      strip_before_(strip_now_),
      strip_retention_(strip_now_),
      strip_motion_(strip_now_),
      flat_tile_(strip_now_),
      cells_(grid_.last / cell_sites + 1),
      probed_(tiling_.block_steps()) {
  const Lattice& lattice = problem.lattice;
  const InitialField& start = problem.start;
  assert(half_cells(lattice) >= min_half_cells);
  const Sites disturbed = grid_.disturbed_by(start, silence_);
  for (int site = 0; site < disturbed.end; ++site) {
    const bool at_rest = site < disturbed.first;
    now_[site] = at_rest ? left_rest_ : start.at(grid_.x(site), 0) - offset_;
    before_[site] = at_rest ? left_rest_ : start.at(grid_.x(site), -lattice.dt) - offset_;
  }
  first_cell_ = disturbed.first / cell_sites;
  end_cell_ = (disturbed.end - 1) / cell_sites + 1;
  std::fill_n(cells_.begin(), first_cell_, Extremes{left_rest_, left_rest_, 0, 0});
  for (int site = 0; site <= grid_.last; ++site) {
    retention_[site] = 1 / (1 + problem.damping(grid_.x(site)) * lattice.dt / 2);
  }
  grid_.extend(retention_.data(), margin_);
  prepare_block();
}

void TiledSolver::prepare_block() {
  grid_.extend(now_.data(), margin_);
  grid_.extend(before_.data(), margin_);
  const int first_site = first_cell_ * cell_sites;
  stencils_->survey(now_.data() + first_site, before_.data() + first_site, end_cell_ - first_cell_,
                    &cells_[first_cell_]);
  int first = first_cell_;
  int end = end_cell_;
  while (end > first && is_silent(cells_[end - 1], 0, silence_)) {
    --end;
  }
  while (first < end && is_silent(cells_[first], left_rest_, silence_)) {
    ++first;
  }
  first_cell_ = std::clamp(first - tiling_.reach_in_cells(), 0, first_cell_);
  end_cell_ = std::clamp<int>(end + tiling_.reach_in_cells(), end_cell_, std::ssize(cells_));
  tiling_.cut(first_cell_, std::span(cells_).subspan(first_cell_, end_cell_ - first_cell_),
              levels_of(grid_.all()));
}

std::span<const double> TiledSolver::advance(int steps) {
  assert(steps >= 1 && steps <= block_steps());
  [[maybe_unused]] const FlushDenormals flush;
  for (const Tile& tile : tiling_.tiles()) {
    if (tile.method == Method::leap && steps == block_steps()) {
      advance_by_leap(tile);
    } else if (tile.method == Method::fused && steps == block_steps()) {
      advance_fused(tile);
    } else {
      int force = tile.force;
      while (!advance_general(tile, tiling_.force(force), steps)) {
        force = tiling_.next_force(force, tile.nearby);
      }
    }
  }
  const Sites written{sites_of(tiles().front()).first, sites_of(tiles().back()).end};
  now_.slide(written, left_rest_);
  before_.slide(written, left_rest_);
  step_errors_.end_block();
  prepare_block();
  steps_taken_ += steps;
  return center_;
}

std::unique_ptr<Field> TiledSolver::after(int steps) const {
  auto copy = std::make_unique<TiledSolver>(*this);
  for (; steps > 0; steps -= block_steps()) {
    copy->advance(std::min(steps, block_steps()));
  }
  return copy;
}

Sites TiledSolver::sites_of(const Tile& tile) const {
  return {tile.first_cell * cell_sites, std::min(tile.end_cell * cell_sites, grid_.last + 1)};
}

Strip TiledSolver::fold(Sites sites, int overlap, const ForceChoice& force) {
  const Strip strip{strip_now_.data(), strip_before_.data(), sites.end - sites.first};
  stencils_->fold(now_.data() + sites.first, strip.now, strip.sites, overlap, force.shift());
  stencils_->fold(before_.data() + sites.first, strip.before, strip.sites, overlap, force.shift());
  return strip;
}

void TiledSolver::unfold(Strip strip, Sites folded, Sites kept, const ForceChoice& force) {
  const auto keep = [&](const double* level, SlidingLevel& destination) {
    stencils_->unfold(level, flat_tile_.data(), strip.sites, -force.shift());
    std::copy_n(flat_tile_.data() + (kept.first - folded.first), kept.end - kept.first,
                destination.next() + kept.first);
  };
  keep(strip.now, now_);
  keep(strip.before, before_);
}

void TiledSolver::advance_fused(const Tile& tile) {
  const ForceChoice& force = tiling_.force(tile.force);
  const Sites kept = sites_of(tile);
  const Sites folded{kept.first - block_steps(), kept.end + block_steps()};
  const Strip strip = fold(folded, 0, force);
  stencils_->fuse(force.view().coefficients[1], tiling_.spacings(), strip, block_steps());
  unfold(strip, folded, kept, force);
}

// The tile is always cut into max_lanes stretches, so that narrower vectors round alike.
void TiledSolver::advance_by_leap(const Tile& tile) {
  const ForceChoice& force = tiling_.force(tile.force);
  std::vector<ModeGain>& gains = leap_gains_[tile.force];
  if (gains.empty()) {
    gains = leap_gains(force.view().coefficients[1], tiling_.spacings(), block_steps());
  }
  const Sites kept = sites_of(tile);
  const int at_once = (kept.end - kept.first) / max_lanes * stencils_->lanes;
  const int halo = tiling_.halo() * stencils_->lanes;
  for (int first = kept.first; first < kept.end; first += at_once) {
    const Strip strip = fold({first, first + at_once}, tiling_.halo(), force);
    for (double* level : {strip.now, strip.before}) {
      std::fill(level + at_once + 2L * halo, level + long{leap_rows} * stencils_->lanes, 0);
    }
    stencils_->leap({leap_roots().data(), gains.data()}, strip);
    stencils_->unfold(strip.now + halo, now_.next() + first, at_once, -force.shift());
    stencils_->unfold(strip.before + halo, before_.next() + first, at_once, -force.shift());
  }
}

/// Returns false, with nothing changed, if the field left the force's range.
bool TiledSolver::advance_general(const Tile& tile, const ForceChoice& force, int steps) {
  const Sites kept = sites_of(tile);
  // One site more than the steps spoil, for the differences that the step's error takes.
  const int halo = tiling_.reach() + 1;
  const int first = std::max(0, kept.first - halo);
  const Sites folded{first, first + whole_rows(kept.end + halo - first)};
  Strip strip = fold(folded, 0, force);

  const bool damped = tile.method == Method::damped;
  const StripDamping damping{strip_retention_.data(), strip_motion_.data()};
  if (damped) {
    stencils_->fold(retention_.data() + first, strip_retention_.data(), strip.sites, 0, 0);
    std::fill_n(strip_motion_.data(), strip.sites, 0);
  }
  const ForceView view = force.view();
  const bool has_center = kept.contains(grid_.center);
  const Sites watched = step_errors_.watched(tile, cells_);
  const int samples =
      tile.method == Method::general && watched.count() > 0 ? step_errors_.samples_per_block() : 0;
  for (int sample = 0, done = 0; done < steps; ++sample) {
    const int until = samples > 0 ? std::min(steps, block_steps() * (sample + 1) / samples) : steps;
    const Probe probe{has_center ? grid_.center - first : 0, &probed_[done]};
    if (stencils_->step(view, tiling_.spacings(), strip, damped ? &damping : nullptr, until - done,
                        probe) > view.radius) {
      return false;
    }
    if ((until - done) % 2 == 1) {
      std::swap(strip.now, strip.before);
    }
    if (samples > 0) {
      step_errors_.sample(sample, force, strip, first, watched);
    }
    done = until;
  }
  step_errors_.accept_tile();

  unfold(strip, folded, kept, force);
  if (damped) {
    book_absorbed_energy(folded, kept);
  }
  if (has_center) {
    center_.resize(steps);
    std::transform(probed_.begin(), probed_.begin() + steps, center_.begin(),
                   [&](double u) { return u - force.shift() + offset_; });
  }
  return true;
}

// At each step a site loses exactly η (u⁺ − u⁻)² dx / (2 dt²). The stencil summed that
// square over retention², and η · retention² = retention · (1 − retention).
void TiledSolver::book_absorbed_energy(Sites folded, Sites kept) {
  stencils_->unfold(strip_motion_.data(), flat_tile_.data(), folded.end - folded.first, 0);
  double* loss = flat_tile_.data() + (kept.first - folded.first);
  for (int site = kept.first; site < kept.end; ++site) {
    loss[site - kept.first] *= retention_[site] * (1 - retention_[site]);
  }
  absorbed_ += integral(loss, kept) / (2 * tiling_.spacings().dt * tiling_.spacings().dt);
}

double TiledSolver::integral(const double* values, Sites sites) const {
  return grid_.integral(values, sites, stencils_->sum(values, sites.count()));
}

FlatLevels TiledSolver::levels_of(Sites sites) const {
  return {now_.data() + sites.first, before_.data() + sites.first, sites.count()};
}

void TiledSolver::density_of(const Tile& tile, Sites sites, double* density) const {
  const ForceChoice& force = tiling_.force(tile.force);
  stencils_->energy_density(force.view(), tiling_.spacings(), levels_of(sites), force.shift(),
                            density);
}

// A site's density needs only its two neighbours, so the sites between those are left out.
void TiledSolver::thinned_density(const Tile& tile, Sites sites, int stride,
                                  double* density) const {
  constexpr int needed = 3;
  const int count = (sites.count() - 1) / stride + 1;
  if (stride <= needed) {
    density_of(tile, sites, flat_tile_.data());
  } else {
    for (int index = 0; index < count; ++index) {
      const int left = sites.first + index * stride - 1;
      std::memcpy(&strip_now_[needed * index - 1], now_.data() + left, needed * sizeof(double));
      std::memcpy(&strip_before_[needed * index - 1], before_.data() + left,
                  needed * sizeof(double));
    }
    const ForceChoice& force = tiling_.force(tile.force);
    stencils_->energy_density(force.view(), tiling_.spacings(),
                              {strip_now_.data(), strip_before_.data(), needed * count},
                              force.shift(), flat_tile_.data());
  }
  for (int index = 0; index < count; ++index) {
    density[index] = flat_tile_[index * std::min(stride, needed)];
  }
}

double TiledSolver::energy_within(double radius) const {
  double energy = 0;
  for (const Tile& tile : tiles()) {
    const Sites sites = sites_of(tile).within(grid_.between(-radius, radius));
    if (sites.count() > 0) {
      density_of(tile, sites, flat_tile_.data());
      energy += integral(flat_tile_.data(), sites);
    }
  }
  return energy;
}

StepError TiledSolver::step_error() const {
  StepError error{.worst_mean = step_errors_.worst_mean()};
  double layer_shortfall = 0;
  double layer_energy = 0;
  for (const Tile& tile : tiles()) {
    const Sites sites = sites_of(tile);
    const ForceChoice& force = tiling_.force(tile.force);
    stencils_->energy_shortfall(force.view(), tiling_.spacings(), levels_of(sites), force.shift(),
                                flat_tile_.data());
    const double shortfall = integral(flat_tile_.data(), sites);
    error.now += shortfall;
    if (tile.method == Method::damped) {
      density_of(tile, sites, flat_tile_.data());
      layer_energy += integral(flat_tile_.data(), sites);
      layer_shortfall += shortfall;
    }
  }
  error.share_in_layers =
      layer_energy > 0 ? std::clamp(layer_shortfall / layer_energy, 0.0, 1.0) : 0;
  return error;
}

Profile TiledSolver::profile(double from, double to, double spacing) const {
  const auto [dx, dt, coupling] = tiling_.spacings();
  const Sites range = grid_.between(from, to);
  const int stride = grid_.stride(spacing);
  const int count = (range.count() - 1) / stride + 1;
  const std::vector<double> zeros(count);
  Profile profile{grid_.x(range.first), stride * dx, dt / 2, zeros, zeros, zeros, zeros};
  for (int index = 0, site = range.first; index < count; ++index, site += stride) {
    profile.field[index] = now_[site] + offset_;
    profile.rate[index] = (now_[site] - before_[site]) * (1 / dt);
    profile.gradient[index] =
        (now_[site + 1] - now_[site - 1] + before_[site + 1] - before_[site - 1]) * (0.25 / dx);
  }
  for (const Tile& tile : tiles()) {
    Sites sites = sites_of(tile).within(range);
    const int skipped = (sites.first - range.first + stride - 1) / stride;
    sites.first = range.first + skipped * stride;
    if (sites.count() > 0) {
      thinned_density(tile, sites, stride, &profile.energy_density[skipped]);
    }
  }
  return profile;
}

double TiledSolver::outermost_outside(double low, double high) const {
  const double below = low - offset_;
  const double above = high - offset_;
  int cell = end_cell_;
  while (cell > 0 && cells_[cell - 1].low > below && cells_[cell - 1].high < above) {
    --cell;
  }
  return grid_.outermost_outside(now_.data(), cell * cell_sites, below, above);
}

}  // namespace kinksweep
