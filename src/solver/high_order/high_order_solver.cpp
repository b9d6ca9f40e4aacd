#include "solver/high_order/high_order_solver.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <tuple>
#include <utility>

#include "model/vacua.hpp"
#include "solver/simd/denormals.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

// A step kicks by b₁ dt, drifts by a₁ dt, kicks by b₂ dt, and so on to a last kick by b₁ dt.
constexpr double b1 = 0.0414649985182624;
constexpr double b2 = 0.198128671918067;
constexpr double b3 = -0.0400061921041533;
constexpr double b4 = 0.0752539843015807;
constexpr double b5 = -0.0115113874206879;
constexpr double b6 = 0.5 - (b1 + b2 + b3 + b4 + b5);
constexpr double a1 = 0.123229775946271;
constexpr double a2 = 0.290553797799558;
constexpr double a3 = -0.127049212625417;
constexpr double a4 = -0.246331761062075;
constexpr double a5 = 0.357208872795928;
constexpr double a6 = 1 - 2 * (a1 + a2 + a3 + a4 + a5);
constexpr std::array kicks = {b1, b2, b3, b4, b5, b6, b6, b5, b4, b3, b2};
constexpr std::array drifts = {a1, a2, a3, a4, a5, a6, a5, a4, a3, a2, a1};

/// Forces are chosen for this many sites at a time.
constexpr int patch_sites = 32;
/// The stencil's precursors die away within this many sites of the light cone.
constexpr int precursor_sites = 16;
/// Whole vectors run past the last site, and their stencils further.
constexpr int mirrored_sites = max_lanes + difference_reach;
constexpr int array_padding = 2 * max_lanes;

int block_steps_for(const Problem& problem) {
  const double block_time = 0.8 * core_length(problem.potential, problem.sector);
  constexpr double most_steps = 8;
  return static_cast<int>(std::clamp(std::round(block_time / problem.lattice.dt), 1.0, most_steps));
}

int row_start(int site) { return site / max_lanes * max_lanes; }

Sites undamped_rows(const Grid& grid, const Boundaries& boundaries) {
  const Sites clear = grid.between(-boundaries.left.layer_start(), boundaries.right.layer_start());
  return {row_start(clear.first + max_lanes - 1), row_start(clear.end)};
}

// By a fourth-order difference over a time far shorter than a step.
double rate_at(const InitialField& start, double x, double dt) {
  const double h = dt / 64;
  return (8 * (start.at(x, h) - start.at(x, -h)) - (start.at(x, 2 * h) - start.at(x, -2 * h))) /
         (12 * h);
}

std::shared_ptr<const std::vector<PreparedForce>> prepare(const std::vector<Force>& forces) {
  return std::make_shared<const std::vector<PreparedForce>>(forces.begin(), forces.end());
}

bool covers(const PreparedForce& force, Range range) {
  return range.low >= force.center() - force.radius() &&
         range.high <= force.center() + force.radius();
}

}  // namespace

HighOrderSolver::HighOrderSolver(const Problem& problem, InstructionSet set)
    : potential_(&problem.potential),
      stencils_(&stencils_for(set)),
      forces_(prepare(problem.forces)),
      grid_(problem),
      dt_(problem.lattice.dt),
      block_steps_(block_steps_for(problem)),
      disturbed_(grid_.disturbed_by(problem.start, problem.silence())),
      undamped_(undamped_rows(grid_, problem.boundaries)),
      field_(grid_.last + 1, array_padding),
      next_field_(field_),
      rate_(field_),
      retention_(field_),
      loss_(field_),
      saved_field_(field_),
      saved_rate_(field_),
      saved_loss_(field_),
      gradient_(field_),
      density_(field_) {
  assert(potential_->is_smooth() && half_cells(problem.lattice) >= min_half_cells);
  const InitialField& start = problem.start;
  for (int site = 0; site <= grid_.last; ++site) {
    const double x = grid_.x(site);
    if (disturbed_.contains(site)) {
      field_[site] = start.at(x, 0);
      rate_[site] = rate_at(start, x, dt_);
    } else {
      field_[site] = (site < disturbed_.first ? start.left : start.right).field;
    }
    retention_[site] = std::exp(-problem.damping(x) * dt_);
  }
  grid_.extend(retention_.data(), mirrored_sites);
  grid_.extend(field_.data(), mirrored_sites);
  next_field_ = field_;
  prepare_block();
}

void HighOrderSolver::prepare_block() {
  const double block_time = block_steps_ * dt_;
  const int cone = precursor_sites +
                   static_cast<int>(std::min<double>((time() + block_time) / grid_.dx, grid_.last));
  active_ = {row_start(std::max(0, disturbed_.first - cone)),
             row_start(std::min(grid_.last, disturbed_.end + cone)) + max_lanes};
  grid_.extend(rate_.data(), mirrored_sites);
  if (forces_->front().radius() == infinity) {
    stretches_ = {{active_, 0}};
    return;
  }
  stretches_.clear();
  const int reach = row_start(static_cast<int>(block_time / grid_.dx)) + max_lanes;
  const auto range_of = [&](Sites sites, double time) {
    return stencils_->coasting_range(&field_[sites.first], &rate_[sites.first], sites.count(),
                                     time);
  };
  for (int first = active_.first; first < active_.end; first += patch_sites) {
    const Sites patch = active_.within({first, first + patch_sites});
    const Sites nearby = active_.within({patch.first - reach, patch.end + reach});
    const int force = cheapest_force(range_of(nearby, block_time), range_of(patch, 0));
    if (!stretches_.empty() && stretches_.back().force == force) {
      stretches_.back().sites.end = patch.end;
    } else {
      stretches_.push_back({patch, force});
    }
  }
}

int HighOrderSolver::cheapest_force(Range forecast, Range now) const {
  for (int index = 0; index < std::ssize(*forces_); ++index) {
    if (covers((*forces_)[index], forecast)) {
      return index;
    }
  }
  if (!covers(forces_->back(), now)) {
    throw FieldOutOfRange();
  }
  return static_cast<int>(forces_->size()) - 1;
}

// Where a forecast was wrong, the block is taken again with the widest force.
std::span<const double> HighOrderSolver::advance(int steps) {
  assert(steps >= 1 && steps <= block_steps_);
  [[maybe_unused]] const FlushDenormals flush;
  bool can_go_back = forces_->size() > 1;
  if (can_go_back) {
    std::tie(saved_field_, saved_rate_, saved_loss_) = std::tie(field_, rate_, loss_);
  }
  while (!take_steps(steps)) {
    if (!std::exchange(can_go_back, false)) {
      throw FieldOutOfRange();
    }
    std::tie(field_, rate_, loss_) = std::tie(saved_field_, saved_rate_, saved_loss_);
    stretches_ = {{active_, static_cast<int>(forces_->size()) - 1}};
  }
  steps_taken_ += steps;
  prepare_block();
  return centers_;
}

/// Returns false if the field left the range of a force.
bool HighOrderSolver::take_steps(int steps) {
  centers_.clear();
  CenterState center = center_state(0);
  bool in_range = take_stage(active_, kicks[0], drifts[0]);
  swap_fields();
  for (int step = 1; step <= steps && in_range; ++step) {
    for (std::size_t stage = 1; stage < kicks.size(); ++stage) {
      in_range &= take_stage(active_, kicks[stage], drifts[stage]);
      swap_fields();
    }
    const CenterState next = center_state(kicks[0]);
    interpolate_center(std::exchange(center, next), next);
    in_range &= step < steps ? finish_step(kicks[0], drifts[0]) : finish_step(0, 0);
  }
  return in_range;
}

bool HighOrderSolver::take_stage(Sites sites, double kick, double drift) {
  const Stage stage{kick * dt_, kick * dt_ / (grid_.dx * grid_.dx), drift * dt_};
  bool in_range = true;
  for (const Stretch& stretch : stretches_) {
    const Sites part = stretch.sites.within(sites);
    if (part.count() > 0) {
      const ForceView force = (*forces_)[stretch.force].view();
      const Phase phase{&field_[part.first], &rate_[part.first], &next_field_[part.first],
                        part.count()};
      in_range &= stencils_->take_stage(force, stage, phase) <= force.radius;
    }
  }
  return in_range;
}

// A step's last kick and the next one's first are one, but in the layers: the damping acts between
// them, where the rate belongs to the same time as the field, so that its loss is known exactly.
bool HighOrderSolver::finish_step(double next_kick, double next_drift) {
  bool in_range = take_stage(undamped_, kicks[0] + next_kick, next_drift);
  for (const Sites side : {Sites{0, undamped_.first}, Sites{undamped_.end, active_.end}}) {
    const Sites layer = active_.within(side);
    if (layer.count() > 0) {
      in_range &= take_stage(layer, kicks[0], 0);
      stencils_->damp(&retention_[layer.first], &rate_[layer.first], &loss_[layer.first],
                      layer.count());
      take_stage(layer, next_kick, next_drift);
    }
  }
  swap_fields();
  return in_range;
}

void HighOrderSolver::swap_fields() {
  std::swap(field_, next_field_);
  grid_.extend(field_.data(), mirrored_sites);
}

// φ_tt = φ_xx − V′, and φ_ttt = φ_txx − V″ φ_t. The kick's part in φ_txx is small, and a plain
// second difference spares it six calls of a formula.
HighOrderSolver::CenterState HighOrderSolver::center_state(double kick_owed) const {
  const double per_dx2 = 1 / (grid_.dx * grid_.dx);
  // On the half line, the sites left of the centre are mirror images.
  const auto bend = [&](const PaddedArray& values, int site) {
    double sum = 0;
    for (int distance = 1; distance <= difference_reach; ++distance) {
      sum += second_difference[distance] *
             (values[std::abs(site - distance)] - 2 * values[site] + values[site + distance]);
    }
    return sum * per_dx2;
  };
  const auto acceleration = [&](int site) {
    return bend(field_, site) - potential_->slope(field_[site]);
  };
  const double middle = acceleration(grid_.center);
  const double right = acceleration(grid_.center + 1);
  const double left = grid_.is_half() ? right : acceleration(grid_.center - 1);
  const double kick = kick_owed * dt_;
  const double rate = rate_[grid_.center] + kick * middle;
  const double rate_bend = bend(rate_, grid_.center) + kick * (left - 2 * middle + right) * per_dx2;
  return {center(), rate, middle, rate_bend - potential_->curvature(center()) * rate};
}

// The polynomial of degree 7 that has both states, whose error lies below the scheme's. Each
// state's part is (1 − s)⁴ times the cubic that starts like its Taylor series over (1 − s)⁴.
void HighOrderSolver::interpolate_center(const CenterState& from, const CenterState& to) {
  const auto part_of = [](const CenterState& state, double h) {
    const double c0 = state.field;
    const double c1 = state.rate * h;
    const double c2 = state.acceleration * h * h / 2;
    const double c3 = state.jerk * h * h * h / 6;
    return [c0, d1 = c1 + 4 * c0, d2 = c2 + 4 * c1 + 10 * c0,
            d3 = c3 + 4 * c2 + 10 * c1 + 20 * c0](double s) {
      const double square = (1 - s) * (1 - s);
      return square * square * (c0 + s * (d1 + s * (d2 + s * d3)));
    };
  };
  const auto early = part_of(from, dt_);
  const auto late = part_of(to, -dt_);
  for (int part = 1; part <= centers_per_step; ++part) {
    const double s = part * (1.0 / centers_per_step);
    centers_.push_back(early(s) + late(1 - s));
  }
}

std::unique_ptr<Field> HighOrderSolver::after(int steps) const {
  auto copy = std::make_unique<HighOrderSolver>(*this);
  for (; steps > 0; steps -= block_steps_) {
    copy->advance(std::min(steps, block_steps_));
  }
  return copy;
}

/// Sites beyond the light cone keep their zeros.
void HighOrderSolver::fill_density(Sites sites) const {
  for (const Stretch& stretch : stretches_) {
    const Sites part = stretch.sites.within(sites);
    if (part.count() > 0) {
      stencils_->phase_density((*forces_)[stretch.force].view(), grid_.dx,
                               {field_.data() + part.first, rate_.data() + part.first,
                                &gradient_[part.first], &density_[part.first], part.count()});
    }
  }
}

double HighOrderSolver::energy_within(double radius) const {
  const Sites sites = active_.within(grid_.between(-radius, radius));
  fill_density(sites);
  const double* density = &density_[sites.first];
  return grid_.integral(density, sites, stencils_->sum(density, sites.count()));
}

double HighOrderSolver::absorbed_energy() const {
  return grid_.integral(loss_.data(), grid_.all(), stencils_->sum(loss_.data(), grid_.last + 1));
}

Profile HighOrderSolver::profile(double from, double to, double spacing) const {
  const Sites range = grid_.between(from, to);
  const int stride = grid_.stride(spacing);
  fill_density(range);
  const auto thinned = [&](const PaddedArray& values) {
    std::vector<double> kept((range.count() - 1) / stride + 1);
    for (int index = 0; index < std::ssize(kept); ++index) {
      kept[index] = values[range.first + index * stride];
    }
    return kept;
  };
  return {grid_.x(range.first), stride * grid_.dx, 0, thinned(field_), thinned(rate_),
          thinned(gradient_),   thinned(density_)};
}

double HighOrderSolver::outermost_outside(double low, double high) const {
  constexpr int leap = 8 * max_lanes;
  int end = active_.end;
  for (; end >= leap; end -= leap) {
    const Range range =
        stencils_->coasting_range(field_.data() + end - leap, rate_.data(), leap, 0);
    if (range.low <= low || range.high >= high) {
      break;
    }
  }
  return grid_.outermost_outside(field_.data(), end, low, high);
}

}  // namespace kinksweep
