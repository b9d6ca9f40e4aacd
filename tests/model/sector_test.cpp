#include "model/sector.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "examples.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

TEST(Sector, IsTheModelItselfBetweenItsOwnVacua) {
  const auto model = make_model({"sine-gordon"});
  EXPECT_EQ(&sector_between(*model, 0, 6.283), model.get());
}

TEST(Sector, IsTheImageOfTheKinkInAnEvenPotential) {
  for (const ModelSpec& spec : {ModelSpec{"phi6"}, ModelSpec{"piecewise", {{"a2", 2}, {"c2", 7}}},
                                formula_spec("phi^4 * (1 - phi^2)^2", "0", "1")}) {
    const auto model = make_model(spec);
    const Model& image = sector_between(*model, -model->high_vacuum().field, 0);
    EXPECT_EQ(&image, &sector_between(*model, -model->high_vacuum().field, 0));
    EXPECT_NEAR(image.kink_mass(), model->kink_mass(), 1e-10);
    for (double x = -30; x < 30; x += 0.37) {
      ASSERT_NEAR(image.kink(x), -model->kink(model->kink_center() - x), 1e-9) << spec.name << x;
    }
  }
}

TEST(Sector, HasAKinkOfItsOwn) {
  // M = ∫ (1 − φ²)(4 − φ²) dφ
  const auto model = make_model(formula_spec("(1 - phi^2)^2 * (4 - phi^2)^2 / 2", "-1", "1"));
  EXPECT_NEAR(model->kink_mass(), 76.0 / 15, 1e-11);
  EXPECT_NEAR(sector_between(*model, 1, 2).kink_mass(), 22.0 / 15, 1e-11);
  EXPECT_THROW(sector_between(*model, -1, 2), KeyError);
}

TEST(Sector, ForcesCoverEveryVacuumThatIsCrossed) {
  const double turn = 2 * std::numbers::pi;
  const auto model = make_model({"sine-gordon"});
  std::vector<const Model*> sectors(6);
  for (int n = 0; n < 6; ++n) {
    sectors[n] = &sector_between(*model, n * turn, (n + 1) * turn);
  }
  const auto table = std::get<TabulatedForce>(forces_across(*model, sectors, 0).back());
  EXPECT_NEAR(table.center - table.radius, -3 * turn, 1e-9);
  EXPECT_NEAR(table.center + table.radius, 9 * turn, 1e-9);
}

}  // namespace
}  // namespace kinksweep
