#include "initial/superposition.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "model/phi4.hpp"

namespace kinksweep {
namespace {

TEST(Superposition, IsTheTextbookPairOfPhi4) {
  const Phi4 model;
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

}  // namespace
}  // namespace kinksweep
