#include "model/builtin/piecewise.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "support/error.hpp"

namespace kinksweep {
namespace {

TEST(Piecewise, HasTheTabulatedVacuaAndMasses) {
  struct Row {
    double a2, c2, lambda, mass;
  };
  for (const Row& row : {Row{8. / 3, 8. / 3, 2, 1.188147},
                         {1.5, 7, 1.828079, 0.986990},
                         {1.1, 5.5, 1.786796, 0.879167},
                         {2.5, 6.125, 1.911539, 1.153630},
                         {6.05, 6.05, 2, 1.365504},
                         {1.5, 9, 1.816497, 0.985486},
                         {7, 9.5, 1.983415, 1.386396},
                         {7, 12, 1.973610, 1.385051},
                         {2.7, 9.5, 1.898078, 1.172743}}) {
    const Piecewise model(row.a2, row.c2);
    EXPECT_NEAR(model.sector().high.field, row.lambda, 5e-7);
    EXPECT_NEAR(model.kink_mass(), row.mass, 5e-7);
  }
}

TEST(Piecewise, IsContinuousWhereItsPiecesMeet) {
  for (const Piecewise& model : {Piecewise(1.5, 7), Piecewise(12, 0.3)}) {
    for (const double x : {model.square_well()->from, model.square_well()->to}) {
      const double before = model.kink(x - 1e-10);
      const double after = model.kink(x + 1e-10);
      EXPECT_NE(model.curvature(before), model.curvature(after));
      EXPECT_NEAR(before, after, 1e-9);
      EXPECT_NEAR(model.kink_slope(x - 1e-10), model.kink_slope(x + 1e-10), 1e-9);
      EXPECT_NEAR(model.value(before), model.value(after), 1e-9);
      EXPECT_NEAR(model.slope(before), model.slope(after), 1e-8);
    }
  }
}

TEST(Piecewise, EndsItsForcesWithOneForEveryField) {
  const Piecewise model(1.5, 7);
  const auto force = std::get<TripleWellForce>(model.forces().back());
  for (double f = -4.001; f < 4; f += 0.01) {
    const double size = std::abs(f);
    const double slope =
        std::max(std::min(force.a2 * size, 1 - size), force.c2 * (size - force.lambda));
    EXPECT_NEAR(f < 0 ? -slope : slope, (model.value(f + 1e-7) - model.value(f - 1e-7)) / 2e-7,
                1e-6);
  }
}

TEST(Piecewise, RefusesMassesThatAreNotPositive) {
  EXPECT_THROW(Piecewise(0, 1), KeyError);
  EXPECT_THROW(Piecewise(1, -2), KeyError);
}

}  // namespace
}  // namespace kinksweep
