#include "model/piecewise.hpp"

#include <gtest/gtest.h>

namespace kinksweep {
namespace {

TEST(Piecewise, HasTheTabulatedVacuumAndMass) {
  const Piecewise model(1.5, 7);
  EXPECT_NEAR(model.high_vacuum().field, 1.828079, 1e-6);
  EXPECT_NEAR(model.kink_mass(), 0.986990, 1e-6);
}

}  // namespace
}  // namespace kinksweep
