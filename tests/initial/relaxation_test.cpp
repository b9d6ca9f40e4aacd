#include "initial/relaxation.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "initial/superposition.hpp"
#include "statics/model.hpp"

namespace kinksweep {
namespace {

std::shared_ptr<const Model> long_tailed(
    const std::string& potential = "phi^4 * (1 - phi^2)^2 / 2") {
  return make_model({"custom", {}, potential, "0", "1"});
}

// Manton's X is measured to φ = 0.83356, which lies this far outside the top of the barrier.
const double manton_offset =
    std::atanh(0.83356) - 1 / 0.83356 - std::atanh(std::sqrt(0.5)) + std::sqrt(2);

TEST(Relaxation, GivesTheForceBetweenLongTails) {
  const auto model = long_tailed();
  const InitialField start = initial_field(*model, {.x0 = 50 - manton_offset}, 0);
  const double acceleration = model->potential().value(start.at(0, 0)) / model->kink().mass();
  EXPECT_NEAR(acceleration * std::pow(50, 4), 11.06, 0.01);
}

// The force falls as X⁻⁴, so the pair is bound by 2 F X / 3. Their sum has more than 2M.
TEST(Relaxation, LeavesThePairBound) {
  const auto model = long_tailed();
  const InitialField start = initial_field(*model, {.x0 = 20 - manton_offset}, 0);
  const double binding = 2 * model->kink().mass() * 11.078 / (3 * std::pow(20, 3));
  EXPECT_NEAR((2 * model->kink().mass() - start.energy) / binding, 1, 0.02);
}

TEST(Relaxation, HoldsTheCentresAndMovesWithThem) {
  const auto model = long_tailed();
  const InitialData initial{
      .kinks = KinkList("from=-1 to=0 x=-30 v=0.6; to=1 x=5 v=0; to=0 x=15 v=-0.2")};
  const InitialField start = initial_field(*model, initial, 0);
  for (const double t : {0.0, 0.02}) {
    EXPECT_NEAR(start.at(-30 + 0.6 * t, t), -std::sqrt(0.5), 1e-7);
    EXPECT_NEAR(start.at(5, t), std::sqrt(0.5), 1e-7);
    EXPECT_NEAR(start.at(15 - 0.2 * t, t), std::sqrt(0.5), 1e-7);
  }
}

// Between the kinks φ(0) ∝ 1/X, so it grows at the rate v/X.
TEST(Relaxation, RelaxesTheRate) {
  const auto model = long_tailed();
  const InitialField start = initial_field(*model, {.x0 = 50}, 0.3);
  const double rate = (start.at(0, 0.01) - start.at(0, -0.01)) / 0.02;
  EXPECT_NEAR(rate / start.at(0, 0) * (50 + manton_offset) / 0.3, 1, 0.005);
}

TEST(Relaxation, ConvergesForSlowerTailsAsCloseAsIsAllowed) {
  for (const char* potential :
       {"phi^4*(1 - phi^2)^2", "phi^6*(1 - phi^2)^2", "phi^10*(1 - phi^2)^2", "phi^4*(1 - phi^2)^4",
        "abs(phi)^3*(1 - phi^2)^2", "sin(pi*phi)^4"}) {
    const auto model = long_tailed(potential);
    const double closest = kinks_of(*model, {}, 0.2).front().extent(1);
    const InitialField start = initial_field(*model, {.x0 = closest}, 0.2);
    EXPECT_NEAR(start.energy / (2 * lorentz_factor(0.2) * model->kink().mass()), 0.96, 0.04)
        << potential;
  }
}

}  // namespace
}  // namespace kinksweep
