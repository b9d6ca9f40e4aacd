#include <gmock/gmock.h>

#include <cmath>

#include "collision/lattice_choice.hpp"
#include "helpers.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

Collision precise_collision(double v0, double t_max = 400,
                            InitialData initial = {.pair = Pair::kink_antikink}) {
  return {std::move(initial), v0, on_precise_preset({.lattice = {.t_max = t_max}})};
}

double largest_difference(const std::vector<float>& one, const std::vector<float>& other) {
  EXPECT_EQ(one.size(), other.size());
  double largest = 0;
  for (std::size_t sample = 0; sample < std::min(one.size(), other.size()); ++sample) {
    largest = std::max<double>(largest, std::abs(one[sample] - other[sample]));
  }
  return largest;
}

/// Over the whole series, against spacings of 0.4 times the size, in a box whose edge sends nothing
/// back in time.
double series_error(const Model& model, Collision collision) {
  const Measurements measured = collide(model, collision).value();
  EXPECT_EQ(measured.error, "");
  Lattice fine = measured.lattice.value();
  EXPECT_EQ(fine.scheme, SchemeKind::high_order);
  fine.dx *= 0.4;
  fine.dt *= 0.4;
  fine.half_width = 0.7 * fine.t_max + 60;
  collision.numerics = {.lattice = fine};
  return largest_difference(measured.center, collide(model, collision)->center);
}

// From a separate whole-line solver, in a box that nothing leaves.
TEST(Precise, MeetsTheKnownSeriesOfPhi4) {
  const auto result = collide(*cached_model({"phi4"}), precise_collision(0.2));
  ASSERT_EQ(result->center.size(), 5001);
  for (const auto& [t, field] : {std::pair{40, 0.92960134},
                                 {48, 0.44353332},
                                 {56, 0.50934195},
                                 {64, 0.91505917},
                                 {80, 1.01560561},
                                 {100, 0.99442881}}) {
    EXPECT_NEAR(result->center[std::lround(t / 0.08)], field, 3e-5) << "t = " << t;
  }
  EXPECT_LT(series_error(*cached_model({"phi4"}), precise_collision(0.2)), 3e-5);
}

TEST(Precise, DoesAsWellOnOtherSmoothModels) {
  const auto formula = [](const char* potential, const char* low = "-1") {
    return ModelSpec{"custom", {}, potential, low, "1"};
  };
  for (const ModelSpec& spec :
       {ModelSpec{.name = "phi6"}, ModelSpec{.name = "sine-gordon"},
        ModelSpec{.name = "double-sine-gordon", .parameters = {{"r", 0.5}}},
        formula("log(cosh(1 - phi^2))"), formula("2 * (1 - phi^2)^2 * (phi^2 + 0.25)"),
        formula("phi^4 * (1 - phi^2)^2 / 2", "0")}) {
    const auto model = make_model(spec);
    for (const double v0 : {0.35, 0.8}) {
      EXPECT_LT(series_error(*model, precise_collision(v0, 80, {.x0 = 14})), 3e-5)
          << spec.name << ' ' << spec.potential << " at " << v0;
    }
  }
}

TEST(Precise, DoesAsWellOnTheWholeLine) {
  const InitialData uneven{.kinks = KinkList("from=-1 to=1 x=-20 v=v0; to=-1 x=0 v=0")};
  EXPECT_LT(series_error(*cached_model({"phi4"}), precise_collision(0.6, 100, uneven)), 3e-5);
}

// A pair just below v_c takes thousands of time units to come back.
TEST(Precise, FindsTheCriticalVelocityOfPhi4) {
  constexpr double critical = 0.260065;
  EXPECT_GT(collide(*cached_model({"phi4"}), precise_collision(critical - 5e-6, 2500))->bounces, 1);
  const auto above = collide(*cached_model({"phi4"}), precise_collision(critical + 5e-6, 2500));
  EXPECT_EQ(above->bounces, 1);
  EXPECT_EQ(above->outcome, Outcome::escape);
}

TEST(Precise, TriesAFinerLatticeWhenThePointFailsItsCheck) {
  const Model model(ModelSpec{"phi4"});
  Collision collision = precise_collision(0.3, 60);
  const auto first = collide(model, collision);
  EXPECT_EQ(first->lattice, chosen_lattice(model, collision));

  collision.numerics.energy_tolerance = first->energy_error.value() / 3;
  const auto second = collide(model, collision);
  EXPECT_EQ(second->error, "");
  EXPECT_EQ(second->lattice, chosen_lattice(model, collision, 1));
  EXPECT_LT(second->lattice->dx, first->lattice->dx);
  // What it records is what it ran with.
  EXPECT_EQ(collide(model, {collision.initial, 0.3, {.lattice = *second->lattice}})->center,
            second->center);

  collision.numerics.energy_tolerance = 1e-16;
  EXPECT_THAT(collide(model, collision)->error, testing::StartsWith("energy error above"));
}

TEST(Precise, KeepsWhatTheUserSetsEvenIfThePointFails) {
  const Model model(ModelSpec{"phi4"});
  Collision collision = precise_collision(0.3, 60);
  Numerics& numerics = collision.numerics;
  numerics.lattice.dx = 0.25;
  numerics.lattice.half_width = 55;
  numerics.automatic.dx = numerics.automatic.half_width = false;
  numerics.energy_tolerance = 1e-9;
  const auto result = collide(model, collision);
  EXPECT_NE(result->error, "");
  EXPECT_EQ(result->lattice->dx, 0.25);
  EXPECT_EQ(result->lattice->half_width, 55);

  collision = precise_collision(0.3, 60);
  numerics.lattice.dt = 0.03;
  numerics.automatic.dt = false;
  EXPECT_EQ(collide(model, collision)->lattice->dt, 0.03);
}

TEST(Precise, TakesTheSecondOrderSchemeWhereVIsNotSmooth) {
  const auto cornered =
      make_model({"custom", {}, "(1 - abs(phi))^2 * (1 + 2 * abs(phi))", "-1", "1"});
  for (const Model* model : {&symmetric_wells, cornered.get()}) {
    const auto result = collide(*model, precise_collision(0.4, 50));
    EXPECT_EQ(result->error, "");
    EXPECT_EQ(result->lattice->scheme, SchemeKind::second_order);
    EXPECT_LT(result->lattice->dx, 0.01);
  }
}

}  // namespace
}  // namespace kinksweep
