// One collision on one core, against the plain solver. Usage: bench_solver [ROUNDS]

#include <fmt/format.h>

#include <cstdlib>
#include <map>
#include <stdexcept>

#include "initial/superposition.hpp"
#include "measure/collision.hpp"
#include "model/catalog.hpp"
#include "peak.hpp"
#include "solver/plain_solver.hpp"
#include "solver/tiled_solver.hpp"
#include "timing.hpp"

namespace kinksweep {
namespace {

const ModelSpec triple_well{.parameters = {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}};
constexpr Lattice paper;
constexpr Lattice fast{.dt = 0.008};
constexpr Lattice draft{.dx = 0.025, .dt = 0.02};

struct Case {
  std::string name;
  ModelSpec model = triple_well;
  Lattice lattice = paper;
  /// In the first two-bounce window.
  double v0 = 0.23;
  InstructionSet set = best_instruction_set();
  bool stop_early = false;

  [[nodiscard]] Collision collision() const {
    return {.v0 = v0, .numerics = {.lattice = lattice, .stop_early = stop_early}};
  }
};

/// With its series, bounces and energy budget.
double tuned_seconds(const Case& subject) {
  const auto model = make_model(subject.model);
  return seconds_of([&] {
    const auto result = collide(*model, subject.collision(), {subject.set});
    if (!result->error.empty()) {
      throw std::runtime_error(subject.name + ": " + result->error);
    }
  });
}

/// Site updates inside the light cone of the half box: those that the tiled solver does take.
double needed_updates(const Case& subject) {
  const auto model = make_model(subject.model);
  TiledSolver solver(*model, initial_field(*model, {}, subject.v0), subject.lattice, subject.set);
  double updates = 0;
  for (long step = 0; step < step_count(subject.lattice); step += solver.block_steps()) {
    updates += 1.0 * solver.tiles().back().end_cell * cell_sites * solver.block_steps();
    solver.advance(solver.block_steps());
  }
  return updates;
}

/// Site updates a second of one stencil, on a strip in the cache.
double stencil_rate(Method method) {
  constexpr int sites = 1024;
  constexpr int steps = 400;
  constexpr int blocks = 2000;
  const Stencils& stencils = stencils_for(best_instruction_set());
  const Scheme scheme{0.01, 0.008, 0.64};
  const ForceChoice wells(TripleWellForce{8.0 / 3, 8.0 / 3, 2}, 0, scheme, steps);
  PaddedArray now(sites, strip_padding);
  PaddedArray before(sites, strip_padding);
  std::vector<double> center(steps);
  const Strip strip{now.data(), before.data(), sites};
  return 1.0 * sites * steps * blocks / seconds_of([&] {
           for (int block = 0; block < blocks; ++block) {
             if (method == Method::fused) {
               stencils.fuse(8.0 / 3, scheme, strip, steps);
             } else {
               stencils.step(wells.view(), scheme, strip, nullptr, steps, {0, center.data()});
             }
           }
         });
}

std::vector<Case> lattice_cases() {
  std::vector<Case> cases{{"paper"}};
  for (const InstructionSet set : available_instruction_sets()) {
    if (set != best_instruction_set()) {
      cases.push_back({.name = fmt::format("paper, {} alone", name_of(set)), .set = set});
    }
  }
  cases.push_back({.name = "paper, a bion", .v0 = 0.2});
  cases.push_back({.name = "paper, stopping early", .stop_early = true});
  cases.push_back({.name = "fast", .lattice = fast});
  cases.push_back({.name = "fast, a bion", .lattice = fast, .v0 = 0.2});
  cases.push_back({.name = "draft", .lattice = draft});
  return cases;
}

/// The first is the baseline of the rest.
std::vector<Case> formula_cases() {
  return {{"phi4, built in", {.name = "phi4"}, fast, 0.2},
          {"(1 - phi^2)^2 / 2", {"custom", {}, "(1 - phi^2)^2 / 2", "-1", "1"}, fast, 0.2},
          {"1 - cos(phi)", {"custom", {}, "1 - cos(phi)", "0", "2 * pi"}, fast, 0.2},
          {"log(cosh(1 - phi^2))", {"custom", {}, "log(cosh(1 - phi^2))", "-1", "1"}, fast, 0.2}};
}

/// A shared machine's speed drifts within seconds, so the plain solver runs in slices, with every
/// case after each. Returns the time of one collision by name.
std::map<std::string, double> time_round() {
  constexpr int slices = 5;
  const auto model = make_model(triple_well);
  PlainSolver plain(*model, initial_field(*model, {}, Case{}.v0), paper);
  std::map<std::string, double> seconds;
  for (int slice = 0; slice < slices; ++slice) {
    seconds["plain"] += seconds_of([&] { plain.advance(step_count(paper) / slices); });
    for (const auto& cases : {lattice_cases(), formula_cases()}) {
      for (const Case& subject : cases) {
        seconds[subject.name] += tuned_seconds(subject) / slices;
      }
    }
  }
  return seconds;
}

void run_benchmark(int rounds) {
  std::map<std::string, std::vector<double>> seconds, ratios;
  for (int round = 0; round < rounds; ++round) {
    const std::map<std::string, double> times = time_round();
    for (const auto& [name, time] : times) {
      seconds[name].push_back(time);
    }
    for (const Case& subject : lattice_cases()) {
      ratios[subject.name].push_back(times.at("plain") / times.at(subject.name));
    }
    for (const Case& subject : formula_cases()) {
      ratios[subject.name].push_back(times.at(subject.name) /
                                     times.at(formula_cases().front().name));
    }
  }
  const auto print_rows = [&](const std::vector<Case>& cases) {
    for (const Case& subject : cases) {
      const auto [least, most] = std::ranges::minmax(ratios[subject.name]);
      fmt::print("  {:26} {:8.3f} s {:8.2f}x   ({:.2f} to {:.2f})\n", subject.name,
                 median(seconds[subject.name]), median(ratios[subject.name]), least, most);
    }
  };

  const double plain = median(seconds["plain"]);
  fmt::print("One collision on one core with {}; medians of {} rounds\n",
             name_of(best_instruction_set()), rounds);
  fmt::print("  {:26} {:8.3f} s   {:.2f}e9 site updates a second\n", "plain solver, paper", plain,
             2e-9 * half_cells(paper) * step_count(paper) / plain);
  fmt::print("Speed over the plain solver\n");
  print_rows(lattice_cases());
  fmt::print("Time of a formula over the built-in model's, on the fast preset\n");
  print_rows(formula_cases());

  const double peak = peak_operation_rate();
  fmt::print("Share of the peak of {:.1f}e9 operations a second\n", peak / 1e9);
  const auto print_share = [&](std::string_view name, double rate, int operations) {
    fmt::print("  {:26} {:8.2f}e9 updates a second x {:2} = {:3.0f} %\n", name, rate / 1e9,
               operations, 100 * rate * operations / peak);
  };
  print_share("general stencil", stencil_rate(Method::general), 10);
  print_share("fused stencil", stencil_rate(Method::fused), 3);
  for (const Case& subject : {Case{"paper"}, Case{.name = "fast", .lattice = fast}}) {
    print_share("whole collision, " + subject.name,
                needed_updates(subject) / median(seconds[subject.name]), 3);
  }
}

}  // namespace
}  // namespace kinksweep

int main(int count, char** arguments) {
  try {
    kinksweep::run_benchmark(count > 1 ? std::max(1, std::stoi(arguments[1])) : 3);
  } catch (const std::exception& error) {
    std::fputs(fmt::format("bench_solver: {}\n", error.what()).c_str(), stderr);
    return EXIT_FAILURE;
  }
}
