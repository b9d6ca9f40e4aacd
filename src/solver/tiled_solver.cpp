#include "solver/tiled_solver.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "solver/denormals.hpp"
#include "solver/leap_tables.hpp"

namespace kinksweep {
namespace {

/// A field this close to the outer vacuum counts as not yet reached.
constexpr double silence = 1e-14;

int strip_capacity(const Tiling& tiling) {
  return Tiling::longest_tile_cells * cell_sites + 2 * whole_rows(tiling.block_steps());
}

// Working outwards, a margin wider than the box is filled from images already made.
void mirror(double* values, int edge_site, int margin) {
  for (int distance = 1; distance <= margin; ++distance) {
    values[-distance] = values[distance];
    values[edge_site + distance] = values[edge_site - distance];
  }
}

bool is_silent(const Extremes& cell) {
  return std::max({-cell.low, cell.high, cell.motion}) < silence;
}

}  // namespace

TiledSolver::TiledSolver(const Model& model, const InitialField& start, const Lattice& lattice,
                         InstructionSet set)
    : stencils_(&stencils_for(set)),
      tiling_(model, lattice, start.right.field),
      outer_(start.right),
      edge_site_(static_cast<int>(half_cells(lattice))),
      cell_count_(edge_site_ / cell_sites + 1),
      margin_(whole_rows(tiling_.block_steps()) + cell_sites + max_lanes),
      now_(edge_site_ + 1, margin_, whole_rows(tiling_.block_steps())),
      before_(now_),
      retention_(edge_site_ + 1, margin_),
      strip_now_(strip_capacity(tiling_), strip_padding),
      strip_before_(strip_now_),
      strip_retention_(strip_now_),
      strip_motion_(strip_now_),
      flat_tile_(strip_now_),
      first_site_(tiling_.block_steps()) {
  assert(start.is_even && edge_site_ >= min_half_cells);
  int site = 0;
  for (; site <= edge_site_; ++site) {
    const double x = site * lattice.dx;
    const double value = start.at(x, 0) - outer_.field;
    if (x > start.reach && std::abs(value) < silence) {
      break;
    }
    now_[site] = value;
    before_[site] = start.at(x, -lattice.dt) - outer_.field;
  }
  cells_.resize(std::min(cell_count_, site / cell_sites + 1));
  for (site = 0; site <= edge_site_; ++site) {
    retention_[site] = 1 / (1 + damping_rate(lattice, site * lattice.dx) * lattice.dt / 2);
  }
  mirror(retention_.data(), edge_site_, margin_);
  prepare_block();
}

void TiledSolver::prepare_block() {
  mirror(now_.data(), edge_site_, margin_);
  mirror(before_.data(), edge_site_, margin_);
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
  now_.slide(sites_of(tiles().back()).end);
  before_.slide(sites_of(tiles().back()).end);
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
  stencils_->fuse(force.view().coefficients[1], tiling_.scheme(), strip, block_steps());
  unfold(strip, folded, kept, force);
}

// The tile is always cut into max_lanes stretches, so that narrower vectors round alike.
void TiledSolver::advance_by_leap(const Tile& tile) {
  const ForceChoice& force = tiling_.force(tile.force);
  std::vector<ModeGain>& gains = leap_gains_[tile.force];
  if (gains.empty()) {
    gains = leap_gains(force.view().coefficients[1], tiling_.scheme(), block_steps());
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

// At each step a site loses exactly η (u⁺ − u⁻)² dx / (2 dt²). The stencil summed that
// square over retention², and η · retention² = retention · (1 − retention).
void TiledSolver::book_absorbed_energy(Sites folded, Sites kept) {
  stencils_->unfold(strip_motion_.data(), flat_tile_.data(), folded.end - folded.first, 0);
  double* loss = flat_tile_.data() + (kept.first - folded.first);
  for (int site = kept.first; site < kept.end; ++site) {
    loss[site - kept.first] *= retention_[site] * (1 - retention_[site]);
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

void TiledSolver::density_of(const Tile& tile, Sites sites, double* density) const {
  const ForceChoice& force = tiling_.force(tile.force);
  const FlatLevels flat{now_.data() + sites.first, before_.data() + sites.first,
                        sites.end - sites.first};
  stencils_->energy_density(force.view(), tiling_.scheme(), flat, force.shift(), density);
}

double TiledSolver::energy_within(double radius) const {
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

Profile TiledSolver::profile(double from, double to, double spacing) const {
  const auto [dx, dt, coupling] = tiling_.scheme();
  const int stride = static_cast<int>(std::clamp<double>(spacing / dx + 1e-9, 1, edge_site_));
  const int first = static_cast<int>(std::ceil(std::clamp<double>(from / dx, 0, edge_site_)));
  const int last = static_cast<int>(std::clamp<double>(to / dx + 1e-9, first, edge_site_));
  Profile profile{.first_x = first * dx, .spacing = stride * dx, .lag = dt / 2};
  for (int site = first; site <= last; site += stride) {
    profile.field.push_back(field(site));
    profile.rate.push_back((now_[site] - before_[site]) / dt);
    profile.gradient.push_back(
        (now_[site + 1] - now_[site - 1] + before_[site + 1] - before_[site - 1]) / (4 * dx));
  }
  int site = first;
  for (const Tile& tile : tiling_.tiles()) {
    const Sites sites{site, std::min(sites_of(tile).end, last + 1)};
    if (sites.first < sites.end) {
      density_of(tile, sites, flat_tile_.data());
      for (; site < sites.end; site += stride) {
        profile.energy_density.push_back(flat_tile_[site - sites.first]);
      }
    }
  }
  profile.energy_density.resize(profile.field.size());
  return profile;
}

double TiledSolver::outermost_outside(double low, double high) const {
  const double below = low - outer_.field;
  const double above = high - outer_.field;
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
