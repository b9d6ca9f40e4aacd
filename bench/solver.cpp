// One collision on one core: against the plain solver, by model and preset, and on the whole line.
// Usage: bench_solver [ROUNDS]

#include <fmt/format.h>

#include <cstdlib>
#include <functional>
#include <stdexcept>

#include "collision/collision.hpp"
#include "initial/superposition.hpp"
#include "peak.hpp"
#include "plain.hpp"
#include "solver/second_order/tiled_solver.hpp"
#include "statics/model.hpp"
#include "timing.hpp"

namespace kinksweep {
namespace {

const ModelSpec triple_well{.parameters = {{"a2", 8.0 / 3}, {"c2", 8.0 / 3}}};
const ModelSpec heavy_wells{.parameters = {{"a2", 7}, {"c2", 9.5}}};
const ModelSpec phi4{.name = "phi4"};

constexpr Numerics paper;
constexpr Numerics fast{.lattice = {.dt = 0.008}};
constexpr Numerics draft{.lattice = {.dx = 0.025, .dt = 0.02}};
constexpr Numerics precise = on_precise_preset({});

struct Case {
  std::string name;
  ModelSpec model = triple_well;
  /// In the first two-bounce window.
  double v0 = 0.23;
  Numerics numerics = paper;
  InitialData initial = InitialData();
  InstructionSet set = best_instruction_set();
};

/// With every observer.
double tuned_seconds(const Case& subject) {
  const auto model = cached_model(subject.model);
  return seconds_of([&] {
    const auto result =
        collide(*model, {subject.initial, subject.v0, subject.numerics}, {subject.set});
    if (!result->error.empty()) {
      throw std::runtime_error(subject.name + ": " + result->error);
    }
  });
}

double baseline_seconds(const Case& subject, decltype(scalar::plain_seconds)& build) {
  const auto model = cached_model(subject.model);
  return build(problem_of(*model, subject.initial, subject.v0, paper.lattice));
}

using Timing = std::function<double()>;

/// A shared machine's speed drifts within seconds, so the two take turns. Returns the median ratio.
double compare(std::string_view name, int rounds, const Timing& slower, const Timing& faster) {
  std::vector<double> slow(rounds);
  std::vector<double> quick(rounds);
  std::vector<double> ratios(rounds);
  for (int round = 0; round < rounds; ++round) {
    slow[round] = slower();
    quick[round] = faster();
    ratios[round] = slow[round] / quick[round];
  }
  const auto [least, most] = std::ranges::minmax(ratios);
  fmt::print("  {:30} {:8.3f} s {:8.3f} s {:8.2f}x   ({:.2f} to {:.2f})\n", name, median(slow),
             median(quick), median(ratios), least, most);
  return median(ratios);
}

void check_that_the_baseline_vectorizes(int rounds) {
  constexpr double least_gain = 1.3;
  fmt::print("The plain solver as scalar code, and as the baseline\n");
  for (const Case& subject : {Case{"triple well"}, Case{"phi4", phi4}}) {
    if (compare(
            subject.name, rounds, [&] { return baseline_seconds(subject, scalar::plain_seconds); },
            [&] { return baseline_seconds(subject, vectorized::plain_seconds); }) < least_gain) {
      fmt::print("  WARNING: it may not be vectorized, which would flatter every ratio below\n");
    }
  }
}

void compare_with_plain(int rounds) {
  std::vector<Case> cases{{"paper"}};
  for (const InstructionSet set : available_instruction_sets()) {
    if (set != best_instruction_set()) {
      cases.push_back({.name = fmt::format("paper, {} alone", name_of(set)), .set = set});
    }
  }
  cases.insert(cases.end(), {{.name = "paper, a bion", .v0 = 0.2},
                             {"paper, a bion at (7, 9.5)", heavy_wells, 0.25},
                             {"paper, phi4", phi4, 0.2},
                             {.name = "paper, stopping early", .numerics = {.stop_early = true}},
                             {.name = "fast", .numerics = fast},
                             {.name = "draft", .numerics = draft},
                             {"precise, phi4", phi4, 0.2, precise}});
  fmt::print("The plain solver on the paper's lattice, and the tuned one\n");
  for (const Case& subject : cases) {
    compare(
        subject.name, rounds, [&] { return baseline_seconds(subject, vectorized::plain_seconds); },
        [&] { return tuned_seconds(subject); });
  }
}

double median_seconds(const Case& subject, int rounds) {
  std::vector<double> seconds(rounds);
  std::ranges::generate(seconds, [&] { return tuned_seconds(subject); });
  return median(seconds);
}

// The paper's lattice is slow enough to be timed once.
void time_models(int rounds) {
  const auto formula = [](const char* potential) {
    return Case{potential, {"custom", {}, potential, "-1", "1"}, 0.2};
  };
  fmt::print("{:32} {:>8} {:>8} {:>8} {:>8}\n", "Seconds by model", "paper", "fast", "draft",
             "precise");
  for (Case subject :
       {Case{"piecewise (8/3, 8/3)"}, Case{"piecewise (7, 9.5), a bion", heavy_wells, 0.25},
        Case{"phi4", phi4, 0.2}, Case{"phi6", {.name = "phi6"}, 0.2},
        Case{"sine-gordon", {.name = "sine-gordon"}, 0.2}, formula("(1 - phi^2)^2 / 2"),
        formula("log(cosh(1 - phi^2))")}) {
    fmt::print("  {:30} {:8.3f}", subject.name, tuned_seconds(subject));
    for (const Numerics& numerics : {fast, draft, precise}) {
      subject.numerics = numerics;
      fmt::print(" {:8.3f}", median_seconds(subject, rounds));
    }
    fmt::print("\n");
  }
}

// The same pair, moved a little off the centre.
void compare_whole_line_with_half(int rounds) {
  fmt::print("On the whole line, and on half of it\n");
  for (const Case& half :
       {Case{"piecewise, paper"}, Case{.name = "piecewise, fast", .numerics = fast},
        Case{"phi4, fast", phi4, 0.2, fast}, Case{"phi4, precise", phi4, 0.2, precise}}) {
    const auto model = cached_model(half.model);
    const double x = half.initial.x0 + model->kink().center();
    Case whole = half;
    whole.initial.kinks = KinkList(fmt::format("from={1} to={0} x={2} v=v0; to={1} x={3} v=-v0",
                                               model->kink().low().field,
                                               model->kink().high().field, 0.5 - x, 0.5 + x));
    compare(
        half.name, 2 * rounds - 1, [&] { return tuned_seconds(whole); },
        [&] { return tuned_seconds(half); });
  }
}

/// Site updates a second of one stencil, on a strip in the cache.
double stencil_rate(Method method) {
  constexpr int sites = 1024;
  constexpr int steps = 400;
  constexpr int blocks = 2000;
  const Stencils& stencils = stencils_for(best_instruction_set());
  const Spacings spacings{0.01, 0.008, 0.64};
  const ForceChoice wells(TripleWellForce{8.0 / 3, 8.0 / 3, 2}, 0, spacings, steps);
  PaddedArray now(sites, strip_padding);
  PaddedArray before(sites, strip_padding);
  std::vector<double> center(steps);
  const Strip strip{now.data(), before.data(), sites};
  return 1.0 * sites * steps * blocks / seconds_of([&] {
           for (int block = 0; block < blocks; ++block) {
             if (method == Method::fused) {
               stencils.fuse(8.0 / 3, spacings, strip, steps);
             } else {
               stencils.step(wells.view(), spacings, strip, nullptr, steps, {0, center.data()});
             }
           }
         });
}

/// Site updates inside the light cone of the half box: those that the tiled solver does take.
double needed_updates(const Case& subject) {
  const auto model = cached_model(subject.model);
  const Lattice& lattice = subject.numerics.lattice;
  TiledSolver solver(problem_of(*model, {}, subject.v0, lattice), subject.set);
  double updates = 0;
  for (long step = 0; step < step_count(lattice); step += solver.block_steps()) {
    updates += 1.0 * solver.tiles().back().end_cell * cell_sites * solver.block_steps();
    solver.advance(solver.block_steps());
  }
  return updates;
}

void compare_with_peak() {
  const double peak = peak_operation_rate();
  fmt::print("Share of the peak of {:.1f}e9 multiply-adds a second\n", peak / 1e9);
  const auto print_share = [&](std::string_view name, double rate, int operations) {
    fmt::print("  {:30} {:8.2f}e9 updates a second x {:2} = {:3.0f} %\n", name, rate / 1e9,
               operations, 100 * rate * operations / peak);
  };
  print_share("general stencil", stencil_rate(Method::general), 10);
  print_share("fused stencil", stencil_rate(Method::fused), 3);
  for (const Case& subject :
       {Case{"paper"}, Case{.name = "fast", .numerics = fast}, Case{"paper, phi4", phi4, 0.2}}) {
    print_share("whole collision, " + subject.name,
                needed_updates(subject) / tuned_seconds(subject), 3);
  }
}

void run_benchmark(int rounds) {
  fmt::print("One collision to t = 400 on one core with {}; medians of {} rounds\n",
             name_of(best_instruction_set()), rounds);
  check_that_the_baseline_vectorizes(rounds);
  compare_with_plain(rounds);
  time_models(rounds);
  compare_whole_line_with_half(rounds);
  compare_with_peak();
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
