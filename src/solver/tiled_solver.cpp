#include "solver/tiled_solver.hpp"

#include <algorithm>
#include <cmath>

#include "solver/denormals.hpp"
#include "solver/initial_data.hpp"

namespace kinksweep {
namespace {

/// A field this close to the outer vacuum counts as not yet reached.
constexpr double silence = 1e-14;

int whole_rows(int sites) { return (sites + max_lanes - 1) / max_lanes * max_lanes; }

int strip_capacity(const Tiling& tiling, int cell_count) {
  return std::min(cell_count, Tiling::longest_tile_cells) * cell_sites +
         2 * std::max(tiling.block_steps(), tiling.reach() * max_lanes);
}

bool is_silent(const Extremes& cell) {
  return std::max({-cell.low, cell.high, cell.motion}) < silence;
}

}  // namespace

TiledSolver::TiledSolver(const Model& model, const Collision& collision, InstructionSet set)
    : stencils_(&stencils_for(set)),
      tiling_(model, collision),
      outer_(model.outer_vacuum(collision.pair)),
      edge_site_(static_cast<int>(half_cells(collision.numerics.lattice))),
      cell_count_(edge_site_ / cell_sites + 1),
      margin_(whole_rows(tiling_.block_steps()) + cell_sites + max_lanes),
      now_(edge_site_ + 1, margin_),
      before_(now_),
      next_now_(now_),
      next_before_(now_),
      retention_(now_),
      strip_now_(strip_capacity(tiling_, cell_count_), strip_padding),
      strip_before_(strip_now_),
      strip_retention_(strip_now_),
      strip_motion_(strip_now_),
      flat_tile_(strip_now_),
      first_site_(tiling_.block_steps()) {
  const Lattice& lattice = collision.numerics.lattice;
  int site = 0;
  for (; site <= edge_site_; ++site) {
    const double x = site * lattice.dx;
    const double value = approaching_pair(model, collision, x, 0) - outer_.field;
    if (x > collision.x0 && std::abs(value) < silence) {
      break;
    }
    now_[site] = value;
    before_[site] = approaching_pair(model, collision, x, -lattice.dt) - outer_.field;
  }
  cells_.resize(std::min(cell_count_, site / cell_sites + 1));
  for (site = 0; site <= edge_site_; ++site) {
    retention_[site] = 1 / (1 + damping_rate(lattice, site * lattice.dx) * lattice.dt / 2);
  }
  mirror(retention_);
  prepare_block();
}

// Working outwards, a margin wider than the box is filled from images already made.
void TiledSolver::mirror(PaddedArray& array) const {
  for (int distance = 1; distance <= margin_; ++distance) {
    array[-distance] = array[distance];
    array[edge_site_ + distance] = array[edge_site_ - distance];
  }
}

void TiledSolver::prepare_block() {
  mirror(now_);
  mirror(before_);
  int reached = static_cast<int>(cells_.size());
  stencils_->survey(now_.data(), before_.data(), reached, cells_.data());
  while (reached > 0 && is_silent(cells_[reached - 1])) {
    --reached;
  }
  const std::size_t needed = std::min(cell_count_, reached + tiling_.reach_in_cells());
  cells_.resize(std::max(cells_.size(), needed));
  tiling_.cut(cells_);
}

std::span<const double> TiledSolver::advance(int steps) {
  [[maybe_unused]] const FlushDenormals flush;
  for (const Tile& tile : tiling_.tiles()) {
    if ((tile.method == Method::fused || tile.method == Method::leap) && steps == block_steps()) {
      advance_linear(tile);
      continue;
    }
    int force = tile.force;
    while (!advance_general(tile, tiling_.force(force), steps)) {
      force = tiling_.next_force(force, tile.nearby);
    }
  }
  std::swap(now_, next_now_);
  std::swap(before_, next_before_);
  prepare_block();
  return center_;
}

TiledSolver::Sites TiledSolver::sites_of(const Tile& tile) const {
  return {tile.first_cell * cell_sites, std::min(tile.end_cell * cell_sites, edge_site_ + 1)};
}

Strip TiledSolver::fold(Sites sites, int overlap, const ForceChoice& force) {
  const Strip strip{strip_now_.data(), strip_before_.data(), sites.end - sites.first};
  stencils_->fold(now_.data() + sites.first, strip.now, strip.sites, overlap, force.shift());
  stencils_->fold(before_.data() + sites.first, strip.before, strip.sites, overlap, force.shift());
  return strip;
}

void TiledSolver::unfold(Strip strip, Sites folded, Sites kept, const ForceChoice& force) {
  const auto keep = [&](const double* level, PaddedArray& destination) {
    stencils_->unfold(level, flat_tile_.data(), strip.sites, -force.shift());
    std::copy_n(flat_tile_.data() + (kept.first - folded.first), kept.end - kept.first,
                destination.data() + kept.first);
  };
  keep(strip.now, next_now_);
  keep(strip.before, next_before_);
}

void TiledSolver::advance_linear(const Tile& tile) {
  const ForceChoice& force = tiling_.force(tile.force);
  const Sites kept = sites_of(tile);
  if (tile.method == Method::leap) {
    LeapWeights weights = force.propagator()->weights();
    weights.reach = std::min(weights.reach, tiling_.reach());
    const Strip strip = fold(kept, weights.reach, force);
    stencils_->leap(weights, strip);
    unfold(strip, kept, kept, force);
  } else {
    const Sites folded{kept.first - block_steps(), kept.end + block_steps()};
    const Strip strip = fold(folded, 0, force);
    stencils_->fuse(force.view().coefficients[1], tiling_.scheme(), strip, block_steps());
    unfold(strip, folded, kept, force);
  }
}

/// Returns false, with nothing changed, if the field left the force's range.
bool TiledSolver::advance_general(const Tile& tile, const ForceChoice& force, int steps) {
  const Sites kept = sites_of(tile);
  const int first = std::max(0, kept.first - tiling_.reach());
  const Sites folded{first, first + whole_rows(kept.end + tiling_.reach() - first)};
  Strip strip = fold(folded, 0, force);

  const bool damped = tile.method == Method::damped;
  const StripDamping damping{strip_retention_.data(), strip_motion_.data()};
  if (damped) {
    stencils_->fold(retention_.data() + first, strip_retention_.data(), strip.sites, 0, 0);
    std::fill_n(strip_motion_.data(), strip.sites, 0);
  }
  const ForceView view = force.view();
  if (stencils_->step(view, tiling_.scheme(), strip, damped ? &damping : nullptr, steps,
                      first_site_.data()) > view.radius) {
    return false;
  }

  if (steps % 2 == 1) {
    std::swap(strip.now, strip.before);
  }
  unfold(strip, folded, kept, force);
  if (damped) {
    book_absorbed_energy(folded, kept);
  }
  if (kept.first == 0) {
    center_.resize(steps);
    std::transform(first_site_.begin(), first_site_.begin() + steps, center_.begin(),
                   [&](double u) { return u - force.shift() + outer_.field; });
  }
  return true;
}

// At each step a site loses exactly η (u⁺ − u⁻)² dx / (2 dt²).
void TiledSolver::book_absorbed_energy(Sites folded, Sites kept) {
  stencils_->unfold(strip_motion_.data(), flat_tile_.data(), folded.end - folded.first, 0);
  double* loss = flat_tile_.data() + (kept.first - folded.first);
  for (int site = kept.first; site < kept.end; ++site) {
    loss[site - kept.first] *= 1 / retention_[site] - 1;
  }
  absorbed_ += weighted_sum(loss, kept) / (2 * tiling_.scheme().dt * tiling_.scheme().dt);
}

/// ∫ dx over the sites and their mirror images. The centre and the edge are their own.
double TiledSolver::weighted_sum(const double* values, Sites sites) const {
  const int count = sites.end - sites.first;
  const double center = sites.first == 0 ? values[0] : 0;
  const double edge = sites.end > edge_site_ ? values[count - 1] : 0;
  return (2 * stencils_->sum(values, count) - center - edge) * tiling_.scheme().dx;
}

void TiledSolver::density_of(const Tile& tile, Sites sites, double* density) {
  const ForceChoice& force = tiling_.force(tile.force);
  const Strip flat{now_.data() + sites.first, before_.data() + sites.first,
                   sites.end - sites.first};
  stencils_->energy_density(force.view(), tiling_.scheme(), flat, force.shift(), density);
}

double TiledSolver::energy_within(double radius) {
  const int end = 1 + static_cast<int>(std::min<double>(edge_site_, radius / tiling_.scheme().dx));
  double energy = 0;
  for (const Tile& tile : tiling_.tiles()) {
    const Sites sites{sites_of(tile).first, std::min(sites_of(tile).end, end)};
    if (sites.first < sites.end) {
      density_of(tile, sites, flat_tile_.data());
      energy += weighted_sum(flat_tile_.data(), sites);
    }
  }
  return energy;
}

std::vector<double> TiledSolver::energy_density() {
  std::vector<double> density(edge_site_ + 1);
  for (const Tile& tile : tiling_.tiles()) {
    density_of(tile, sites_of(tile), density.data() + sites_of(tile).first);
  }
  return density;
}

double TiledSolver::outermost_kink() const {
  const double below = outer_.barrier_below - outer_.field;
  const double above = outer_.barrier_above - outer_.field;
  int cell = static_cast<int>(cells_.size());
  while (cell > 0 && cells_[cell - 1].low > below && cells_[cell - 1].high < above) {
    --cell;
  }
  for (int site = std::min(cell * cell_sites - 1, edge_site_); site >= 0; --site) {
    if (now_[site] <= below || now_[site] >= above) {
      const double barrier = now_[site] <= below ? below : above;
      const double fraction =
          site == edge_site_ ? 0 : (now_[site] - barrier) / (now_[site] - now_[site + 1]);
      return (site + fraction) * tiling_.scheme().dx;
    }
  }
  return 0;
}

}  // namespace kinksweep
