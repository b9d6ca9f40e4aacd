// Random potentials, and what must hold for the reading of any collision in them.

#include <gtest/gtest.h>

#include <array>
#include <map>
#include <numeric>

#include "collision/collision.hpp"
#include "initial/kink.hpp"
#include "initial/superposition.hpp"
#include "measure/objects/kink_type.hpp"
#include "random_models.hpp"

namespace kinksweep {
namespace {

using Counts = std::map<FinalState, int>;

int charge_of(const Object& object) {
  return (object.kind == ObjectKind::kink ? 1 : 0) - (object.kind == ObjectKind::antikink ? 1 : 0);
}

void expect_laws(const Model& model, const Collision& collision, const Measurements& measured) {
  const double slack = 1e-3 + measured.energy_error.value();
  const std::vector<Object>& objects = measured.objects.value();
  double energy = 0;
  int charge = 0;
  int kinks = 0;
  for (const Object& object : objects) {
    energy += object.energy;
    charge += charge_of(object);
    kinks += std::abs(charge_of(object));
    EXPECT_LT(std::abs(object.velocity), 1);
    EXPECT_GT(object.energy, 0);
  }
  for (const Kink& kink : kinks_of(model, collision.initial, collision.v0)) {
    charge -= kink.direction;
  }
  EXPECT_EQ(charge, 0);
  EXPECT_LT(energy, initial_field(model, collision.initial, collision.v0).energy * (1 + slack));
  if (measured.kinks_out) {
    EXPECT_EQ(measured.kinks_out, kinks);
    EXPECT_EQ(measured.outcome, kinks > 0 ? Outcome::escape : Outcome::bion);
    EXPECT_TRUE(std::ranges::is_sorted(objects, {}, &Object::position));
  }
  if (measured.energy_radiated) {
    EXPECT_GT(measured.energy_radiated, -slack);
    EXPECT_GT(measured.energy_internal, -slack);
    EXPECT_GE(measured.energy_kinetic, 0);
  }
  if (collision.initial.kinks.empty() && measured.final_state == FinalState::pair) {
    EXPECT_GT(measured.v_out, 0);
    const double inner = model.kink().sector().inner(collision.initial.pair).field;
    if (std::abs(*measured.final_sector - inner) < 1e-6) {
      EXPECT_LT(measured.v_out, collision.v0 + slack);
    }
  }
}

/// The centre field is a witness that the reading does not consult.
void expect_center_in_final_sector(const Model& model, const Measurements& measured) {
  constexpr int samples = 250;
  const auto is_central = [](const Object& object) { return std::abs(object.position) < 20; };
  if (measured.final_sector && std::ranges::none_of(*measured.objects, is_central)) {
    const double mean =
        std::reduce(measured.center.end() - samples, measured.center.end()) / samples;
    EXPECT_NEAR(mean, *measured.final_sector,
                (model.kink().high().field - model.kink().low().field) / 3);
  }
}

/// Runs it whole, stopping early, and for twice as long. Returns the last final state.
FinalState check_collision(const Model& model, Collision collision) {
  const Measurements whole = collide(model, collision).value();
  collision.numerics.stop_early = true;
  const Measurements early = collide(model, collision).value();
  collision.numerics.stop_early = false;
  collision.numerics.lattice.t_max *= 2;
  const Measurements longer = collide(model, collision).value();
  if (!(whole.error + longer.error).empty()) {
    ADD_FAILURE() << whole.error << longer.error;
    return FinalState::undecided;
  }
  for (const Measurements* measured : {&whole, &early, &longer}) {
    expect_laws(model, collision, *measured);
  }
  if (collision.initial.kinks.empty()) {
    expect_center_in_final_sector(model, longer);
  }
  EXPECT_EQ(name_of(*early.outcome), name_of(*whole.outcome));
  if (whole.outcome != Outcome::undecided) {
    EXPECT_EQ(name_of(*longer.outcome), name_of(*whole.outcome));
  }
  // What was called radiation does not come back as an object.
  if (whole.energy_radiated && longer.energy_radiated) {
    EXPECT_GT(*longer.energy_radiated, *whole.energy_radiated - 0.05);
  }
  if (early.outcome == Outcome::escape) {
    EXPECT_EQ(early.kinks_out, whole.kinks_out);
  }
  return *longer.final_state;
}

constexpr Numerics coarse{.lattice = {.dx = 0.04, .dt = 0.025, .half_width = 150, .t_max = 200},
                          .energy_tolerance = 0.05};

Collision random_pair(const Model& model, Dice& dice) {
  const Pair pair = dice.toss() ? Pair::kink_antikink : Pair::antikink_kink;
  return {.initial = {.pair = pair, .x0 = reach_of(model)},
          .v0 = dice.between(0.1, 0.8),
          .numerics = dice.toss() ? coarse : on_precise_preset({.lattice = {.t_max = 200}})};
}

Collision random_long_tailed_pair(const Model& model, Dice& dice) {
  Collision collision = random_pair(model, dice);
  collision.initial.x0 = 30;
  collision.numerics = on_precise_preset({.lattice = {.t_max = 300}});
  return collision;
}

/// Two to four kinks and antikinks in turn, which converge unevenly and may wobble.
Collision random_row(const Model& model, Dice& dice) {
  const int count = 2 + static_cast<int>(dice.between(0, 2.99));
  const std::array vacua = {model.kink().low().field, model.kink().high().field};
  const int first = dice.toss() ? 1 : 0;
  std::string kinks = fmt::format("from={} ", vacua[first]);
  Collision collision{.numerics = coarse};
  for (int index = 0; index < count; ++index) {
    const double place = index - (count - 1) / 2.0;
    const double x = 2 * reach_of(model) * place + dice.between(0, 2);
    const double v = dice.between(-0.25, 0.25) - 0.8 * place / (count - 1);
    kinks += fmt::format("{}to={} x={:.3f} v={:.3f}", index > 0 ? "; " : "",
                         vacua[(first + index + 1) % 2], x, v);
  }
  collision.initial.kinks = KinkList(kinks);
  collision.initial.wobble = kink_type_of(model.kink()).modes.empty() ? 0 : dice.between(0, 0.1);
  return collision;
}

/// Three collisions in each of so many potentials. Returns how often each final state came up.
Counts check_random(ModelSpec (*random_model)(Dice&),
                    Collision (*random_collision)(const Model&, Dice&), int first_seed,
                    int models) {
  Counts counts;
  for (int seed = first_seed; seed < first_seed + models; ++seed) {
    Dice dice(seed);
    const ModelSpec spec = with_mass_of_two(random_model(dice));
    const auto model = make_model(spec);
    for (int count = 0; count < 3; ++count) {
      const Collision collision = random_collision(*model, dice);
      SCOPED_TRACE(fmt::format("seed {}, collision {}: V = {}", seed, count, spec.potential));
      ++counts[check_collision(*model, collision)];
    }
  }
  for (const auto& [state, count] : counts) {
    fmt::print("{} {}\n", name_of(state), count);
  }
  return counts;
}

// A reading that never decided would break no law, so the counts are checked too.
TEST(RandomPotentials, KeepTheLawsInPairs) {
  Counts counts = check_random(random_massive, random_pair, 0, 8);
  EXPECT_GE(counts[FinalState::pair], 6);
  EXPECT_GE(counts[FinalState::oscillons], 3);
  EXPECT_LE(counts[FinalState::undecided], 3);
}

TEST(RandomPotentials, KeepTheLawsInRowsOfKinks) {
  EXPECT_LE(check_random(random_massive, random_row, 1002, 3)[FinalState::undecided], 3);
}

TEST(RandomPotentials, DISABLED_LongKeepTheLawsInPairs) {
  Counts counts = check_random(random_massive, random_pair, 8, 200);
  EXPECT_GE(counts[FinalState::kinks], 3);
  EXPECT_GE(counts[FinalState::bion], 10);
  EXPECT_LE(counts[FinalState::undecided], 60);
}

TEST(RandomPotentials, DISABLED_LongKeepTheLawsInRowsOfKinks) {
  EXPECT_LE(check_random(random_massive, random_row, 1005, 60)[FinalState::undecided], 50);
}

TEST(RandomPotentials, DISABLED_LongKeepTheLawsWithLongTails) {
  Counts counts = check_random(random_long_tailed, random_long_tailed_pair, 2000, 12);
  EXPECT_GE(counts[FinalState::pair], 6);
  EXPECT_GE(counts[FinalState::radiation], 6);
}

}  // namespace
}  // namespace kinksweep
