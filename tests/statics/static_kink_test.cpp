#include "statics/static_kink.hpp"

#include <gtest/gtest.h>

#include <numbers>
#include <set>

#include "../model/examples.hpp"
#include "statics/kink_cache.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

TEST(Sector, HasTheModelsOwnKinkBetweenItsOwnVacua) {
  const auto model = make_model({"sine-gordon"});
  EXPECT_EQ(&model->kink_between(0, 6.283), &model->kink());
}

TEST(Sector, IsTheImageOfTheKinkInAnEvenPotential) {
  for (const ModelSpec& spec : {ModelSpec{"phi6"}, ModelSpec{"piecewise", {{"a2", 2}, {"c2", 7}}},
                                formula_spec("phi^4 * (1 - phi^2)^2", "0", "1")}) {
    const auto model = make_model(spec);
    const StaticKink& image = model->kink_between(-model->kink().high().field, 0);
    EXPECT_EQ(&image, &model->kink_between(-model->kink().high().field, 0));
    EXPECT_NEAR(image.mass(), model->kink().mass(), 1e-10);
    for (double x = -30; x < 30; x += 0.37) {
      ASSERT_NEAR(image.field(x), -model->kink().field(model->kink().center() - x), 1e-9)
          << spec.name << x;
    }
  }
}

TEST(Sector, HasAKinkOfItsOwn) {
  // M = ∫ (1 − φ²)(4 − φ²) dφ
  const auto model = make_model(formula_spec("(1 - phi^2)^2 * (4 - phi^2)^2 / 2", "-1", "1"));
  EXPECT_NEAR(model->kink().mass(), 76.0 / 15, 1e-11);
  EXPECT_NEAR(model->kink_between(1, 2).mass(), 22.0 / 15, 1e-11);
  EXPECT_THROW(std::ignore = model->kink_between(-1, 2), KeyError);
}

TEST(Vacua, HaveOneIdEachHoweverTheyAreRoundedOrReached) {
  const auto model = make_model({"sine-gordon"});
  const Sector own = model->kink().sector();
  const Sector second = model->kink_between(12.567, 18.85).sector();
  const Sector first = model->kink_between(6.283, 12.566).sector();
  EXPECT_EQ(first.low.id, own.high.id);
  EXPECT_EQ(first.high.id, second.low.id);
  EXPECT_EQ(std::set({own.low.id, own.high.id, first.high.id, second.high.id}).size(), 4);
}

TEST(Vacua, HaveTheirEnergyAboveTheModelsOwn) {
  const auto model =
      make_model(formula_spec("7 - cos(phi) + if(phi > 3*pi, 1 + cos(phi), 0)/2", "0", "2*pi"));
  EXPECT_EQ(model->kink().high().energy, 0);
  EXPECT_NEAR(model->kink_between(12.566, 18.85).low().energy, 1, 1e-12);
}

TEST(KinkCache, ComputesOnceForEachKinkAndLetsGoOfThoseThatAreGone) {
  const KinkCache<std::shared_ptr<double>> cache;
  const auto mass_of = [&](const Model& model) {
    return cache.get(model.kink(), [&] { return std::make_shared<double>(model.kink().mass()); });
  };
  auto model = make_model({"phi4"});
  const std::weak_ptr<double> first = mass_of(*model);
  EXPECT_EQ(mass_of(*model), first.lock());
  model.reset();
  EXPECT_EQ(*mass_of(*make_model({"sine-gordon"})), 8);
  EXPECT_TRUE(first.expired());
}

TEST(Sector, ForcesCoverEveryVacuumThatIsCrossed) {
  const double turn = 2 * std::numbers::pi;
  const auto model = make_model({"sine-gordon"});
  std::vector<Sector> sectors(6);
  for (int n = 0; n < 6; ++n) {
    sectors[n] = model->kink_between(n * turn, (n + 1) * turn).sector();
  }
  const auto table = std::get<TabulatedForce>(model->forces().across(sectors, 0).back());
  EXPECT_NEAR(table.center - table.radius, -3 * turn, 1e-9);
  EXPECT_NEAR(table.center + table.radius, 9 * turn, 1e-9);
}

}  // namespace
}  // namespace kinksweep
