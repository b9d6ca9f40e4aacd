#include "solver/second_order/tiling.hpp"

#include <algorithm>
#include <cmath>

#include "model/force_fit/force_fitter.hpp"
#include "model/vacua.hpp"

namespace kinksweep {
namespace {

Spacings spacings_of(const Lattice& lattice) {
  return {lattice.dx, lattice.dt, lattice.dt * lattice.dt / (lattice.dx * lattice.dx)};
}

bool has_parabolic_wells(const Problem& problem) {
  return PreparedForce(problem.forces.front()).view().kind == ForceView::Kind::linear;
}

// A longer block spreads the cost of cutting and folding, but loosens the bound that admits a
// site to the linear stencils. Observers also see the field once a block. A leap costs the same for
// any block, which pays for a longer one where most of a fine lattice leaps.
int block_steps_of(const Problem& problem) {
  constexpr double longest_fine_step = 0.01;
  const Lattice& lattice = problem.lattice;
  const double length = core_length(problem.potential, problem.sector);
  const double block_time =
      length * (has_parabolic_wells(problem) && lattice.dt <= longest_fine_step * length ? 1 : 0.8);
  constexpr double most_steps = 400;
  const int steps = static_cast<int>(std::clamp(
      std::min<double>(std::round(block_time / lattice.dt), step_count(lattice)), 1.0, most_steps));
  return steps < fused_step_unit ? steps : steps - steps % fused_step_unit;
}

Extremes widest(const Extremes& a, const Extremes& b) {
  return {std::min(a.low, b.low), std::max(a.high, b.high), std::max(a.motion, b.motion),
          std::max(a.bend, b.bend)};
}

// The fastest waves are faint, and fill much of the light cone. For them a smooth V′ is as close to
// m² u as a fitted force is to V′.
std::vector<PolynomialForce> linear_forces(const Problem& problem) {
  constexpr int most_halvings = 30;
  const ForceFitter fitter(problem.potential, problem.sector);
  std::vector<PolynomialForce> forces;
  for (const Vacuum& vacuum : {problem.start.right, problem.start.left}) {
    PolynomialForce force{
        vacuum.field, problem.sector.span(), 0, {0, problem.potential.curvature(vacuum.field)}};
    const bool is_new = forces.empty() || forces.front().center != force.center;
    for (int halving = 0; is_new && vacuum.mass > 0 && halving < most_halvings; ++halving) {
      force.radius /= 2;
      if (fitter.is_accurate(force, force.radius)) {
        forces.push_back(force);
        break;
      }
    }
  }
  return forces;
}

}  // namespace

Tiling::Tiling(const Problem& problem, const Grid& grid, const Stencils& stencils)
    : stencils_(&stencils),
      spacings_(spacings_of(problem.lattice)),
      block_steps_(block_steps_of(problem)),
      reach_(LinearPropagator::reach(spacings_, block_steps_)),
      center_cell_(grid.center / cell_sites) {
  const auto add = [&](const Force& force) {
    forces_.emplace_back(force, problem.start.right.field, spacings_, block_steps_);
  };
  if (!has_parabolic_wells(problem)) {
    for (const PolynomialForce& force : linear_forces(problem)) {
      add(force);
    }
  }
  std::ranges::for_each(problem.forces, add);
  const auto clear_sites = [&](const Boundary& boundary) {
    return static_cast<int>(boundary.layer_start() / spacings_.dx) - reach_ - max_lanes;
  };
  first_damped_on_right_ = (grid.center + clear_sites(problem.boundaries.right)) / cell_sites;
  if (problem.boundaries.left.kind == Boundary::Kind::absorbing) {
    last_damped_on_left_ = (grid.center - clear_sites(problem.boundaries.left)) / cell_sites;
  }
}

void Tiling::cut(int first_cell, std::span<const Extremes> cells, FlatLevels field) {
  tiles_.clear();
  const int count = static_cast<int>(cells.size());
  for (int index = 0; index < count; ++index) {
    const int cell = first_cell + index;
    Extremes nearby = cells[index];
    for (int distance = 1; distance <= reach_in_cells(); ++distance) {
      nearby = widest(nearby, widest(cells[std::max(index - distance, 0)],
                                     cells[std::min(index + distance, count - 1)]));
    }
    const int force = cheapest_force(nearby);
    tiles_.push_back({cell, cell + 1, force, method_for(cell, force, nearby), nearby});
  }
  for (auto first = tiles_.begin(); first != tiles_.end();) {
    const auto end = std::find_if(first + 1, tiles_.end(), [&](const Tile& tile) {
      return tile.force != first->force || tile.method != first->method;
    });
    if (first->method == Method::general && forces_[first->force].propagator()) {
      prove_by_forecast({first, end}, field);
    }
    first = end;
  }
  join_equal_tiles();
  join_small_tiles();
  split_long_tiles();
}

void Tiling::prove_by_forecast(std::span<Tile> cells, FlatLevels field) {
  const ForceChoice& force = forces_[cells.front().force];
  const Forecaster forecaster = force.propagator().value().forecaster();
  const std::size_t around = 2 * std::size_t(reach_in_cells());
  peaks_.resize(cells.size() + around);
  const int first = (cells.front().first_cell - reach_in_cells()) * cell_sites;
  const int sites = static_cast<int>(peaks_.size()) * cell_sites;
  group_means_.resize(2 * (sites / group_sites + 2 * std::size_t(forecaster.reach)));
  stencils_->forecast_peaks(forecaster, {field.now + first, field.before + first, sites},
                            force.shift(), group_means_.data(), peaks_.data());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    Tile& cell = cells[index];
    const double peak = std::ranges::max(std::span(peaks_).subspan(index, around + 1));
    if (may_be_fused(cell.first_cell) && peak <= force.largest_safe_forecast(cell.nearby)) {
      cell.method = Method::fused;
    }
  }
}

void Tiling::join_equal_tiles() {
  std::size_t kept = 0;
  for (std::size_t index = 1; index < tiles_.size(); ++index) {
    Tile& left = tiles_[kept];
    const Tile right = tiles_[index];
    if (left.force == right.force && left.method == right.method) {
      left.end_cell = right.end_cell;
      left.nearby = widest(left.nearby, right.nearby);
    } else {
      tiles_[++kept] = right;
    }
  }
  tiles_.resize(kept + 1);
}

int Tiling::cheapest_force(const Extremes& nearby) const {
  const auto found = std::ranges::find_if(
      forces_, [&](const ForceChoice& force) { return force.likely_holds(nearby); });
  return found != forces_.end() ? static_cast<int>(found - forces_.begin())
                                : next_force(-1, nearby);
}

int Tiling::next_force(int failed, const Extremes& nearby) const {
  for (int index = failed + 1; index < std::ssize(forces_); ++index) {
    if (!forces_[index].propagator() && forces_[index].holds_now(nearby)) {
      return index;
    }
  }
  throw FieldOutOfRange();
}

Method Tiling::method_for(int cell, int force, const Extremes& nearby) const {
  if (cell <= last_damped_on_left_ || cell >= first_damped_on_right_) {
    return Method::damped;
  }
  return may_be_fused(cell) && forces_[force].provably_holds(nearby) ? Method::fused
                                                                     : Method::general;
}

// Only the general stencil shows the centre at every step.
bool Tiling::may_be_fused(int cell) const {
  return cell != center_cell_ && block_steps_ >= fused_step_unit;
}

int Tiling::most_cells(Method method) const {
  if (method == Method::general) {
    return longest_general_cells;
  }
  return method == Method::damped ? longest_general_cells / 2
                                  : (leap_rows - 2 * halo()) * max_lanes / cell_sites;
}

// A leap costs the same whatever the length of its tile or of the block.
double Tiling::leap_cost() const { return 90.0 * leap_rows * max_lanes / block_steps_; }

double Tiling::stepping_cost(const Tile& tile) const {
  constexpr double sites_worth_of_overhead = 64;
  const double sites = (tile.end_cell - tile.first_cell) * cell_sites + sites_worth_of_overhead;
  return tile.method == Method::fused ? 3 * (sites + 2 * block_steps_)
                                      : forces_[tile.force].general_cost() * (sites + 2 * reach_);
}

double Tiling::cost(const Tile& tile) const {
  const int leaps = (tile.end_cell - tile.first_cell - 1) / most_cells(Method::leap) + 1;
  return tile.method == Method::fused ? std::min(stepping_cost(tile), leaps * leap_cost())
                                      : stepping_cost(tile);
}

// Each tile recomputes the sites within reach of its ends, so a short one can cost less as part of
// a neighbour with a dearer force.
void Tiling::join_small_tiles() {
  std::size_t kept = 0;
  for (std::size_t index = 1; index < tiles_.size(); ++index) {
    const Tile left = tiles_[kept];
    const Tile right = tiles_[index];
    const Tile joined{left.first_cell, right.end_cell, std::max(left.force, right.force),
                      right.method == Method::damped ? Method::damped : Method::general,
                      widest(left.nearby, right.nearby)};
    if ((left.method == Method::damped) == (right.method == Method::damped) &&
        forces_[joined.force].likely_holds(joined.nearby) &&
        cost(joined) < cost(left) + cost(right)) {
      tiles_[kept] = joined;
    } else {
      tiles_[++kept] = right;
    }
  }
  tiles_.resize(kept + 1);
}

void Tiling::split_long_tiles() {
  std::vector<Tile> pieces;
  for (const Tile& tile : tiles_) {
    const int cells = tile.end_cell - tile.first_cell;
    const int parts = (cells - 1) / most_cells(tile.method) + 1;
    const int stride =
        tile.method == Method::fused ? most_cells(tile.method) : (cells - 1) / parts + 1;
    for (Tile piece = tile; piece.first_cell < tile.end_cell; piece.first_cell += stride) {
      piece.end_cell = std::min(piece.first_cell + stride, tile.end_cell);
      pieces.push_back(piece);
      if (piece.method == Method::fused && leap_cost() < stepping_cost(piece)) {
        pieces.back().method = Method::leap;
      }
    }
  }
  tiles_ = std::move(pieces);
}

}  // namespace kinksweep
