// A reading does not depend on the units or on a mirror, and a lone kink keeps its speed.

#include <gmock/gmock.h>

#include <array>
#include <boost/algorithm/string/replace.hpp>

#include "helpers.hpp"
#include "random_models.hpp"

namespace kinksweep {
namespace {

/// x, t → length · (x, t), φ → field · φ + shift, and V → (field/length)² V + lift.
struct Units {
  double length = 1;
  double field = 1;
  double shift = 0;
  double lift = 0;
};

Measurements read_in(const Units& units, ModelSpec spec, Collision collision) {
  const std::string old_field = fmt::format("((phi-({}))/({}))", units.shift, units.field);
  spec.potential =
      fmt::format("{}*({})+({})", std::pow(units.field / units.length, 2),
                  boost::replace_all_copy(spec.potential, "phi", old_field), units.lift);
  for (std::string* vacuum : {&spec.low_vacuum, &spec.high_vacuum}) {
    *vacuum = fmt::format("({})*({})+({})", *vacuum, units.field, units.shift);
  }
  if (units.field < 0) {
    std::swap(spec.low_vacuum, spec.high_vacuum);
    collision.initial.pair =
        collision.initial.pair == Pair::kink_antikink ? Pair::antikink_kink : Pair::kink_antikink;
  }
  collision.initial.x0 *= units.length;
  collision.numerics.lattice.t_max *= units.length;
  collision.numerics.lattice.sample_interval *= units.length;
  return collide(*make_model(spec), collision).value();
}

void expect_same_reading(const Measurements& one, const Measurements& other) {
  ASSERT_EQ(one.error + other.error, "");
  EXPECT_EQ(one.outcome, other.outcome);
  EXPECT_EQ(one.final_state, other.final_state);
  EXPECT_EQ(one.bounces, other.bounces);
  EXPECT_EQ(one.kinks_out, other.kinks_out);
  EXPECT_EQ(one.oscillons_out, other.oscillons_out);
  for (const auto share : {&Measurements::energy_radiated, &Measurements::energy_internal,
                           &Measurements::energy_kinetic}) {
    EXPECT_NEAR((one.*share).value_or(-1), (other.*share).value_or(-1), 1e-3);
  }
}

void expect_same_velocities(const std::vector<Object>& one, const std::vector<Object>& other) {
  ASSERT_EQ(one.size(), other.size());
  for (std::size_t index = 0; index < one.size(); ++index) {
    EXPECT_NEAR(one[index].velocity, other[index].velocity, 1e-3);
  }
}

// A bion that keeps bouncing is chaotic, and in the end shows even the rounding. So the runs are
// short.
void check_units(int first_seed, int models) {
  for (int seed = first_seed; seed < first_seed + models; ++seed) {
    Dice dice(seed);
    const ModelSpec spec = with_mass_of_two(random_massive(dice));
    Collision collision{.initial = {.pair = dice.toss() ? Pair::kink_antikink : Pair::antikink_kink,
                                    .x0 = reach_of(*make_model(spec))},
                        .v0 = dice.between(0.15, 0.9)};
    collision.numerics = precise_until(std::round(collision.initial.x0 / collision.v0) + 100);
    const Measurements plain = read_in({}, spec, collision);
    for (const Units& units : {Units{0.01, 246}, Units{1000, 0.001}, Units{.field = -1},
                               Units{std::exp(dice.between(-4, 6)), std::exp(dice.between(-6, 5))},
                               Units{.shift = dice.between(-9, 9), .lift = dice.between(-9, 9)}}) {
      SCOPED_TRACE(fmt::format("seed {}, length {}, field {}, shift {}: V = {}", seed, units.length,
                               units.field, units.shift, spec.potential));
      const Measurements scaled = read_in(units, spec, collision);
      expect_same_reading(plain, scaled);
      expect_same_velocities(plain.objects.value(), scaled.objects.value());
    }
  }
}

TEST(Invariance, HoldsInAnyUnitsAndForAMirroredField) { check_units(3000, 8); }
TEST(Invariance, DISABLED_LongHoldsInAnyUnitsAndForAMirroredField) { check_units(3008, 100); }

// Here fast oscillons leave a bubble of false vacuum, which must not be joined to one side alone.
TEST(Invariance, HoldsWhereLumpsOfVeryDifferentSpeedsTouch) { check_units(3079, 1); }

TEST(Invariance, HoldsInAMirror) {
  for (int seed = 4000; seed < 4006; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const auto model = make_model(with_mass_of_two(random_massive(dice)));
    const std::array speeds = {dice.between(0.3, 0.8), dice.between(0, 0.6)};
    const auto read = [&](int fast) {
      const std::string kinks = fmt::format("from={0} to={1} x=-{2} v={3}; to={0} x={2} v=-{4}",
                                            model->kink().low().field, model->kink().high().field,
                                            reach_of(*model), speeds.at(fast), speeds.at(1 - fast));
      return collide(*model,
                     {.initial = {.kinks = KinkList(kinks)}, .numerics = precise_until(150)})
          .value();
    };
    const Measurements plain = read(0);
    Measurements mirrored = read(1);
    expect_same_reading(plain, mirrored);
    std::ranges::reverse(mirrored.objects.value());
    for (Object& object : *mirrored.objects) {
      object.velocity *= -1;
    }
    expect_same_velocities(plain.objects.value(), *mirrored.objects);
  }
}

Measurements lone_kink(const Model& model, double v, const Numerics& numerics) {
  const std::string kink =
      fmt::format("from={} to={} x=0 v={}", model.kink().low().field, model.kink().high().field, v);
  return collide(model, {.initial = {.kinks = KinkList(kink)}, .numerics = numerics}).value();
}

TEST(FreeMotion, KeepsTheSpeedOfALoneKink) {
  for (int seed = 5000; seed < 5010; ++seed) {
    Dice dice(seed);
    const auto model = make_model(with_mass_of_two(random_massive(dice)));
    const double v = 0.95 * std::exp(dice.between(-4, 0));
    EXPECT_NEAR(lone_kink(*model, v, precise_until(100)).v_out.value(), v, 1e-4 * v) << seed;
  }
}

// Whether a lattice drags a kink is told by its speed, which the check does not look at.
TEST(FreeMotion, OverACuspKeepsTheSpeedOrFails) {
  const auto model = formula("(abs(phi) - 1)^2 / 2", "-1", "1");
  constexpr double v = 0.03;
  EXPECT_NEAR(lone_kink(*model, v, precise_until(100)).v_out.value(), v, 1e-4);
  int failures = 0;
  for (const double dx : {0.02, 0.05, 0.1, 0.2, 0.3, 0.4}) {
    const Numerics numerics{.lattice = {.dx = dx, .dt = dx / 2, .half_width = 60, .t_max = 400},
                            .energy_tolerance = 0.2};
    const Measurements measured = lone_kink(*model, v, numerics);
    if (measured.error.empty()) {
      EXPECT_NEAR(measured.v_out.value(), v, v / 10) << dx;
    } else {
      EXPECT_THAT(measured.error, testing::StartsWith("the lattice slows the kinks")) << dx;
      ++failures;
    }
  }
  EXPECT_THAT(failures, testing::AllOf(testing::Gt(0), testing::Lt(5)));
}

}  // namespace
}  // namespace kinksweep
