#include "initial/superposition.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "statics/model.hpp"

namespace kinksweep {
namespace {

TEST(Superposition, IsTheTextbookPairOfPhi4) {
  const Model model(ModelSpec{"phi4"});
  const InitialField start = initial_field(model, {.pair = Pair::kink_antikink, .x0 = 7}, 0.6);
  for (const double t : {0.0, -0.1}) {
    for (const double x : {-7.5, 0.0, 3.0, 6.9}) {
      const double center = 7 - 0.6 * t;
      EXPECT_NEAR(start.at(x, t),
                  std::tanh(1.25 * (x + center)) - std::tanh(1.25 * (x - center)) - 1, 1e-14);
    }
  }
  EXPECT_NEAR(start.energy, 2 * 1.25 * 4 / 3, 1e-14);
  EXPECT_EQ(start.left.field, -1);
  EXPECT_EQ(start.right.field, -1);
}

TEST(Superposition, WobblesInTheShapeModeOfPhi4) {
  const Model model(ModelSpec{"phi4"});
  const InitialField start = initial_field(
      model, {.pair = Pair::kink_antikink, .x0 = 12, .wobble = 0.1, .wobble_phase = 0.7}, 0.6);
  const auto kink = [](double x, double t) {
    const double xi = 1.25 * (x + 12 - 0.6 * t);
    const double tau = 1.25 * (t - 0.6 * (x + 12));
    return std::tanh(xi) + 0.1 * std::cos(std::sqrt(3) * tau + 0.7) * std::sqrt(1.5) *
                               std::tanh(xi) / std::cosh(xi);
  };
  for (const double t : {0.0, -0.1}) {
    for (const double x : {-13.0, -11.5, 0.0, 9.0, 12.4}) {
      EXPECT_NEAR(start.at(x, t), kink(x, t) + kink(-x, t) - 1, 1e-8) << x;
    }
  }
  EXPECT_TRUE(start.is_even);
}

TEST(Superposition, GivesAWobbleTheEnergyOfAnOscillator) {
  const Model model(ModelSpec{"phi4"});
  const InitialField start = initial_field(
      model, {.kinks = KinkList("from=-1 to=1 x=3 v=0 wobble=0.1 wobble_phase=pi/2")}, 0);
  EXPECT_NEAR(start.energy, 4.0 / 3 + 3 * 0.1 * 0.1 / 2, 1e-7);
  EXPECT_EQ(start.left.field, -1);
  EXPECT_EQ(start.right.field, 1);
}

TEST(Superposition, OfAListIsThatOfTheSamePair) {
  const Model model(ModelSpec{"phi4"});
  const InitialField pair = initial_field(model, {.pair = Pair::antikink_kink, .x0 = 7}, 0.3);
  const InitialField list =
      initial_field(model, {.kinks = KinkList("from=1 to=-1 x=-7 v=v0; to=1 x=7 v=-v0")}, 0.3);
  EXPECT_TRUE(list.is_even);
  EXPECT_EQ(list.energy, pair.energy);
  for (double x = -20; x < 20; x += 0.7) {
    EXPECT_EQ(list.at(x, -0.01), pair.at(x, -0.01));
  }
}

TEST(Superposition, PutsEachKinkOfAListOnTopOfItsBarrier) {
  const Model model(ModelSpec{"piecewise", {{"a2", 2}, {"c2", 7}}});
  const std::string top = std::to_string(model.kink().high().field);
  const InitialField start =
      initial_field(model,
                    {.kinks = KinkList("from=-" + top + " to=0 x=-30 v=0.8; to=" + top +
                                       " x=1 v=-0.6; to=0 x=30 v=0.5")},
                    0);
  EXPECT_NEAR(start.at(-30, 0), -1, 1e-10);
  EXPECT_NEAR(start.at(1, 0), 1, 1e-10);
  EXPECT_NEAR(start.at(30.5, 1), 1, 1e-10);
}

TEST(Superposition, FindsMirrorSymmetry) {
  const Model model(ModelSpec{"phi4"});
  for (const auto& [kinks, even] : std::map<std::string, bool>{
           {"from=-1 to=1 x=-9 v=v0/3; to=-1 x=9 v=-v0*(1/3)", true},
           {"from=-1 to=1 x=-9 v=0 wobble=0.1; to=-1 x=9 v=0 wobble=-0.1 wobble_phase=pi", true},
           {"from=-1 to=1 x=-9 v=0 wobble=0.1; to=-1 x=9 v=0", false},
           {"from=-1 to=1 x=-9 v=v0; to=-1 x=9.001 v=-v0", false},
           {"from=-1 to=1 x=-9 v=v0; to=-1 x=9 v=v0", false},
           {"from=-1 to=1 x=-9 v=v0; to=-1 x=0 v=0; to=1 x=9 v=-v0", false},
           {"from=-1 to=1 x=-20 v=v0; to=-1 x=-5 v=0; to=1 x=5 v=0; to=-1 x=20 v=-v0", true}}) {
    const InitialData initial{.kinks = KinkList(kinks)};
    EXPECT_EQ(initial_field(model, initial, 0.37).is_even, even) << kinks;
    EXPECT_EQ(is_mirror_pair(initial), even && kink_count(initial) == 2) << kinks;
  }
  const InitialData once{.kinks = KinkList("from=-1 to=1 x=-9 v=0.25; to=-1 x=9 v=-v0")};
  EXPECT_TRUE(initial_field(model, once, 0.25).is_even);
  EXPECT_FALSE(is_mirror_pair(once));
}

}  // namespace
}  // namespace kinksweep
