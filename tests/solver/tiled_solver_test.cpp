#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <numeric>
#include <set>

#include "helpers.hpp"
#include "solver/second_order/plain_solver.hpp"
#include "statics/model.hpp"
#include "support/line_fit.hpp"

namespace kinksweep {
namespace {

/// A step rounds the force by 1e-16 / dt², and a collision amplifies that.
constexpr double rounding = 1e-7;

struct Comparison {
  /// Of the centre at every step and of the whole box at the end, on any instruction set.
  double largest_difference = 0;
  std::set<Method> methods;
};

Comparison compare_with_plain(const Model& model, const InitialField& start,
                              const Lattice& lattice) {
  PlainSolver plain(problem_of(model, start, lattice));
  std::vector<double> plain_center;
  while (std::ssize(plain_center) < step_count(lattice)) {
    plain.advance(1);
    plain_center.push_back(plain.field(0));
  }

  Comparison comparison;
  const auto compare = [&](double a, double b) {
    comparison.largest_difference =
        std::max(comparison.largest_difference, std::fmin(std::abs(a - b), infinity));
  };
  for (const InstructionSet set : available_instruction_sets()) {
    TiledSolver tiled(problem_of(model, start, lattice), set);
    const std::vector<double> center = run_steps(tiled, step_count(lattice), [&] {
      for (const Tile& tile : tiled.tiles()) {
        comparison.methods.insert(tile.method);
      }
    });
    for (std::size_t step = 0; step < center.size(); ++step) {
      compare(center[step], plain_center[step]);
    }
    const int half = static_cast<int>(half_cells(lattice));
    for (int site = -half; site <= half; ++site) {
      compare(tiled.field(site), plain.field(site));
    }
  }
  return comparison;
}

double random_between(double low, double high) {
  return low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 10001)) / 10000;
}

TEST(TiledSolver, AgreesWithThePlainOneThroughEveryStencil) {
  std::set<Method> methods;
  for (const Lattice& lattice : {Lattice{.dx = 0.01, .dt = 0.008, .half_width = 130, .t_max = 150},
                                 Lattice{.dx = 0.02, .dt = 0.002, .half_width = 60, .t_max = 70}}) {
    for (const Pair pair : {Pair::kink_antikink, Pair::antikink_kink}) {
      const Model model(ModelSpec{"piecewise", {{"a2", 2.5}, {"c2", 6.125}}});
      const Comparison comparison = compare_with_plain(model, pair_at(model, 0.45, pair), lattice);
      EXPECT_LT(comparison.largest_difference, rounding)
          << name_of(pair) << ", dt = " << lattice.dt;
      methods.insert(comparison.methods.begin(), comparison.methods.end());
    }
  }
  EXPECT_EQ(methods, (std::set{Method::general, Method::damped, Method::fused, Method::leap}));
}

TEST(TiledSolver, AgreesWithThePlainOneOnRandomCollisions) {
  EXPECT_TRUE(rc::check([] {
    const Model model(
        ModelSpec{"piecewise", {{"a2", random_between(0.5, 12)}, {"c2", random_between(0.5, 12)}}});
    Lattice lattice{.dx = random_between(0.02, 0.12), .half_width = random_between(24, 70)};
    lattice.dt = random_between(0.08, 0.98) * largest_stable_dt(model.kink().sector(), lattice.dx);
    lattice.t_max = random_between(0.1, 40);
    const double v0 = random_between(0.1, 0.9);
    const Pair pair = *rc::gen::element(Pair::kink_antikink, Pair::antikink_kink);
    const InitialField start = pair_at(model, v0, pair, random_between(4, 9));
    RC_ASSERT(compare_with_plain(model, start, lattice).largest_difference < rounding);
  }));
}

TEST(TiledSolver, AgreesWithThePlainOneOnBoxesAroundACellInSize) {
  for (const int cells : {int{min_half_cells}, 17, 63, 127, 128, 129, 255, 256, 257}) {
    for (const double dt : {0.001, 0.04, 0.3}) {
      const Lattice lattice{.dx = 0.5, .dt = dt, .half_width = cells * 0.5, .t_max = 12};
      const InitialField start = pair_at(symmetric_wells, 0.3, Pair::antikink_kink, 3);
      EXPECT_LT(compare_with_plain(symmetric_wells, start, lattice).largest_difference, rounding)
          << cells << " cells, dt = " << dt;
    }
  }
}

TEST(TiledSolver, AgreesWithThePlainOneForEveryKindOfForce) {
  const std::vector<ModelSpec> specs{{.name = "phi4"},
                                     {.name = "phi6"},
                                     {.name = "sine-gordon"},
                                     {.name = "double-sine-gordon", .parameters = {{"r", 1.2}}},
                                     {.name = "custom",
                                      .potential = "log(cosh(1 - phi^2))",
                                      .low_vacuum = "-1",
                                      .high_vacuum = "1"}};
  const Lattice lattice{.dx = 0.04, .dt = 0.02, .half_width = 48, .t_max = 50};
  for (const ModelSpec& spec : specs) {
    for (const Pair pair : {Pair::kink_antikink, Pair::antikink_kink}) {
      const auto model = make_model(spec);
      EXPECT_LT(compare_with_plain(*model, pair_at(*model, 0.6, pair), lattice).largest_difference,
                rounding)
          << spec.name << ", " << name_of(pair);
    }
  }
}

TEST(TiledSolver, AgreesWithThePlainOneOnTheWholeLine) {
  const Model model(ModelSpec{"piecewise", {{"a2", 2.5}, {"c2", 6.125}}});
  const InitialField start = chain_of(model, {{-31, 0.7}, {-14, 0}, {9, -0.4}});
  const Comparison comparison =
      compare_with_plain(model, start, {.dx = 0.02, .dt = 0.008, .half_width = 130, .t_max = 150});
  EXPECT_LT(comparison.largest_difference, rounding);
  EXPECT_EQ(comparison.methods,
            (std::set{Method::general, Method::damped, Method::fused, Method::leap}));
}

TEST(TiledSolver, AgreesWithThePlainOneOnRandomUnevenKinks) {
  EXPECT_TRUE(rc::check([] {
    const Model model(
        ModelSpec{"piecewise", {{"a2", random_between(0.5, 12)}, {"c2", random_between(0.5, 12)}}});
    Lattice lattice{.dx = random_between(0.03, 0.4), .half_width = random_between(24, 70)};
    lattice.dt = random_between(0.08, 0.98) * largest_stable_dt(model.kink().sector(), lattice.dx);
    lattice.t_max = random_between(0.1, 25);
    std::vector<MovingKink> kinks(*rc::gen::resize(100, rc::gen::inRange(1, 4)));
    double x = random_between(-18, -6);
    for (MovingKink& kink : kinks) {
      kink = {x += random_between(4, 7), random_between(-0.8, 0.8)};
    }
    RC_ASSERT(compare_with_plain(model, chain_of(model, kinks), lattice).largest_difference <
              rounding);
  }));
}

TEST(TiledSolver, GivesTheSameBitsWithAvx2AndAvx512) {
  if (available_instruction_sets().back() != InstructionSet::avx512) {
    GTEST_SKIP() << "this processor has no AVX-512";
  }
  for (const double dt : {0.008, 0.002}) {
    const Lattice lattice{.dt = dt, .half_width = 130, .t_max = 160};
    const InitialField start = pair_at(symmetric_wells, 0.2);
    TiledSolver narrow(problem_of(symmetric_wells, start, lattice), InstructionSet::avx2);
    TiledSolver wide(problem_of(symmetric_wells, start, lattice), InstructionSet::avx512);
    EXPECT_EQ(run_steps(narrow, step_count(lattice)), run_steps(wide, step_count(lattice)));
    EXPECT_EQ(narrow.energy_within(infinity), wide.energy_within(infinity));
  }
}

// The energy in the box at the start, from the closed-form mass of the kink.
TEST(TiledSolver, StartsWithTwoGammaM) {
  for (const double v0 : {0.1, 0.5, 0.8}) {
    for (const Pair pair : {Pair::kink_antikink, Pair::antikink_kink}) {
      const Model model(ModelSpec{"piecewise", {{"a2", 1.5}, {"c2", 7}}});
      TiledSolver solver(problem_of(model, pair_at(model, v0, pair), {}), best_instruction_set());
      EXPECT_NEAR(solver.energy_within(infinity) * std::sqrt(1 - v0 * v0) / 2, 0.986990, 2e-5);
    }
  }
}

/// How far the field after a bounce moves when dx = 0.04 / refinement and dt are halved.
double change_on_halving(const Model& model, int refinement) {
  std::vector<double> change(500);
  for (const int factor : {refinement, 2 * refinement}) {
    const Lattice lattice{.dx = 0.04 / factor, .dt = 0.02 / factor, .half_width = 48, .t_max = 32};
    TiledSolver solver(problem_of(model, pair_at(model, 0.4), lattice), best_instruction_set());
    run_steps(solver, step_count(lattice));
    for (int site = 0; site < std::ssize(change); ++site) {
      change[site] = solver.field(site * factor) - change[site];
    }
  }
  return std::sqrt(std::inner_product(change.begin(), change.end(), change.begin(), 0.0));
}

TEST(TiledSolver, ConvergesAtSecondOrder) {
  const auto smooth = make_model({.name = "phi4"});
  EXPECT_NEAR(std::log2(change_on_halving(*smooth, 1) / change_on_halving(*smooth, 2)), 2, 0.02);

  // Where V″ jumps, the error's coefficient depends on how the sites fall: fit over many halvings.
  LineFit order;
  for (const int refinement : {1, 2, 3, 4, 6, 8, 12}) {
    order.add(std::log(refinement), -std::log(change_on_halving(symmetric_wells, refinement)));
  }
  std::cout << "order " << order.slope() << '\n';
  EXPECT_NEAR(order.slope(), 2, 0.03);
}

}  // namespace
}  // namespace kinksweep
