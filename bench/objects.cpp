// The share of a collision's time that goes into its objects and its peak energy density. The
// observers are timed where they run, so that the caches are as cold as they really are.

#include <fmt/format.h>

#include <chrono>
#include <string_view>
#include <vector>

#include "collision/lattice_choice.hpp"
#include "initial/superposition.hpp"
#include "measure/bounces/bounce_observer.hpp"
#include "measure/center_series.hpp"
#include "measure/energy/peak_density.hpp"
#include "measure/objects/object_observer.hpp"
#include "model/catalog.hpp"
#include "solver/boundary.hpp"
#include "timing.hpp"

namespace kinksweep {
namespace {

// Reading the processor time takes a system call, which would outweigh a look at the field.
double wall_seconds_of(auto&& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

class Timed final : public CollisionObserver {
 public:
  explicit Timed(CollisionObserver& observer) : observer_(observer) {}

  void see_center(const CenterValues& center) override {
    seconds_ += wall_seconds_of([&] { observer_.see_center(center); });
  }
  void see_field(const Field& field) override {
    seconds_ += wall_seconds_of([&] { observer_.see_field(field); });
  }
  void see_end(const Field& field) override {
    seconds_ += wall_seconds_of([&] { observer_.see_end(field); });
  }
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  CollisionObserver& observer_;
  double seconds_ = 0;
};

void report(std::string_view name, const Model& model, Collision collision) {
  constexpr int repeats = 7;
  const Lattice lattice = collision.numerics.lattice = chosen_lattice(model, collision);
  const Problem problem = problem_of(model, collision.initial, collision.v0, lattice);
  const InitialField& start = problem.start;
  const std::vector<Kink> kinks = kinks_of(model, collision.initial, collision.v0);
  std::vector<double> totals;
  std::vector<double> object_shares;
  std::vector<double> peak_shares;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    Measurements measured;
    EnergyBudget budget(model.kink().length(), start.energy, collision.numerics, std::nullopt,
                        measured);
    CenterSeries series(lattice, measured);
    BounceObserver bounces(kinks.front(), damping_start(lattice, model.kink().length()), measured);
    ObjectObserver objects(kinks, start, damping_start(lattice, model.kink().length()), budget,
                           measured);
    PeakDensity peak(model.potential(), start.is_even, objects.tracker(), measured);
    Timed timed_objects(objects);
    Timed timed_peak(peak);
    totals.push_back(wall_seconds_of([&] {
      const auto solver = make_solver(problem, best_instruction_set());
      evolve(*solver, lattice,
             std::vector<Observer*>{&series, &budget, &timed_objects, &timed_peak, &bounces},
             [] { return false; });
      timed_objects.see_end(*solver);
      timed_peak.see_end(*solver);
    }));
    object_shares.push_back(100 * timed_objects.seconds() / totals.back());
    peak_shares.push_back(100 * timed_peak.seconds() / totals.back());
  }
  fmt::print("{:<34}{:>9.1f}{:>9.1f} %{:>9.1f} %{:>9.1f} %\n", name, 1e3 * median(totals),
             median(object_shares), median(peak_shares),
             median(object_shares) + median(peak_shares));
}

void report_all() {
  struct Case {
    std::string_view name;
    ModelSpec model;
    Pair pair;
    double v0;
  };
  const ModelSpec piecewise{.parameters = {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}};
  const ModelSpec phi4{.name = "phi4"};
  const ModelSpec formula{
      .name = "custom", .potential = "(1 - phi^2)^2 / 2", .low_vacuum = "-1", .high_vacuum = "1"};
  const Numerics fast{.lattice = {.dx = 0.01, .dt = 0.008}};
  fmt::print("{:<34}{:>9}{:>11}{:>11}{:>11}\n", "To t = 400", "ms", "objects", "peak", "both");
  for (const Case& one : {Case{"piecewise, escape", piecewise, Pair::antikink_kink, 0.4},
                          Case{"piecewise, bion", piecewise, Pair::antikink_kink, 0.2},
                          Case{"phi4, escape", phi4, Pair::kink_antikink, 0.35},
                          Case{"phi4, bion", phi4, Pair::kink_antikink, 0.15},
                          Case{"formula, bion", formula, Pair::kink_antikink, 0.15}}) {
    const auto model = make_model(one.model);
    report(fmt::format("fast: {}", one.name), *model, {{.pair = one.pair}, one.v0, fast});
    if (model->potential().is_smooth()) {
      report(fmt::format("precise: {}", one.name), *model,
             {{.pair = one.pair}, one.v0, on_precise_preset({})});
    }
  }
}

}  // namespace
}  // namespace kinksweep

int main() { kinksweep::report_all(); }
