#include "solver/collision.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "resonance/collision_reader.hpp"
#include "solver/initial_data.hpp"
#include "solver/tiled_solver.hpp"

namespace kinksweep {
namespace {

/// The budget drifts slowly, so it need not be drawn up at every block.
constexpr double budget_interval = 3;

class CollisionRun {
 public:
  CollisionRun(const Model& model, const Collision& collision, const SolverOptions& options,
               CollisionResult& result)
      : numerics_(collision.numerics),
        lattice_(numerics_.lattice),
        options_(options),
        result_(result),
        solver_(model, collision, options.instruction_set),
        reader_(model, collision.pair, damping_start(lattice_)),
        total_energy_(pair_energy(model, collision.v0)),
        last_center_(solver_.field(0)) {
    result_.center.reserve(sample_count(lattice_));
    result_.center.push_back(static_cast<float>(last_center_));
    reader_.see_center(0, last_center_);
  }

  /// Returns false if it was cancelled.
  bool run() {
    const std::int64_t last_step = step_count(lattice_);
    check_energy();
    while (result_.error.empty() && step_ < last_step && !may_stop()) {
      if (options_.cancel.stop_requested()) {
        return false;
      }
      advance(static_cast<int>(std::min<std::int64_t>(solver_.block_steps(), last_step - step_)));
      if (time() >= next_budget_ || step_ == last_step || may_stop()) {
        check_energy();
      }
    }
    if (result_.error.empty()) {
      take_snapshots(1);
      result_.reading = reader_.reading();
    }
    result_.reading.t_end = step_ == last_step ? lattice_.t_max : time();
    return true;
  }

 private:
  [[nodiscard]] double time() const { return step_ * lattice_.dt; }
  [[nodiscard]] bool may_stop() const { return numerics_.stop_early && reader_.is_settled(); }

  void advance(int steps) {
    take_snapshots(steps);
    for (const double center : solver_.advance(steps)) {
      ++step_;
      reader_.see_center(time(), center);
      sample(center);
    }
    result_.reading.t_end = time();
    reader_.see_kink(time(), solver_.outermost_kink());
  }

  void sample(double center) {
    while (result_.center.size() < samples_ && next_sample_step_ <= step_ + 1e-3) {
      const double steps_ago = step_ - next_sample_step_;
      result_.center.push_back(static_cast<float>(center - steps_ago * (center - last_center_)));
      next_sample_step_ = result_.center.size() * lattice_.sample_interval / lattice_.dt;
    }
    last_center_ = center;
  }

  void check_energy() {
    next_budget_ = time() + budget_interval;
    const double energy = solver_.energy_within(infinity) + solver_.absorbed_energy();
    const double error = std::abs(energy / total_energy_ - 1);
    if (!std::isfinite(error)) {
      result_.energy_error = infinity;
      result_.error =
          fmt::format("the field is not finite: at t = {:.6g}; use a smaller dt", time());
      return;
    }
    result_.energy_error = std::fmax(result_.energy_error, error);
    if (error > numerics_.energy_tolerance) {
      result_.error = fmt::format(
          "energy error above the tolerance: {:.3g} > {:.3g} at t = {:.6g}; use a finer dx and dt",
          error, numerics_.energy_tolerance, time());
    } else if (const std::optional<double> radius = reader_.core_radius()) {
      reader_.see_core_energy(solver_.energy_within(*radius) + result_.energy_error * energy);
    }
  }

  // Snapshots inside a block come from a copy, so asking for them changes no bit of the result.
  void take_snapshots(int steps) {
    std::optional<TiledSolver> copy;
    std::int64_t copy_step = step_;
    for (; options_.on_snapshot; ++snapshots_) {
      const std::int64_t due = std::llround(snapshots_ * options_.snapshot_interval / lattice_.dt);
      if (due >= step_ + steps) {
        return;
      }
      if (!copy) {
        copy = solver_;
      }
      if (due > copy_step) {
        copy->advance(static_cast<int>(due - copy_step));
        copy_step = due;
      }
      const std::vector<double> density = copy->energy_density();
      std::vector<double> field(density.size());
      for (int site = 0; site < std::ssize(field); ++site) {
        field[site] = copy->field(site);
      }
      options_.on_snapshot({due * lattice_.dt, field, density});
    }
  }

  const Numerics& numerics_;
  const Lattice& lattice_;
  const SolverOptions& options_;
  CollisionResult& result_;
  TiledSolver solver_;
  CollisionReader reader_;
  double total_energy_;
  double last_center_;
  std::size_t samples_ = sample_count(lattice_);
  double next_sample_step_ = lattice_.sample_interval / lattice_.dt;
  double next_budget_ = 0;
  std::int64_t step_ = 0;
  std::int64_t snapshots_ = 0;
};

}  // namespace

std::optional<CollisionResult> collide(const Model& model, const Collision& collision,
                                       const SolverOptions& options) {
  CollisionResult result;
  try {
    if (!CollisionRun(model, collision, options, result).run()) {
      return std::nullopt;
    }
  } catch (const FieldOutOfRange& error) {
    result.error = fmt::format("{}: after t = {:.6g}", error.what(), result.reading.t_end);
  }
  return result;
}

}  // namespace kinksweep
