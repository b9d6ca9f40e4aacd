#include "job/flags.hpp"

#include "helpers.hpp"

namespace kinksweep {
namespace {

const Flags one_point = {{"a2", "8/3"}, {"c2", "7"}, {"v0", ".3"}, {"pair", "Kink-Antikink"}};

std::string flag_refusal(const std::string& key, const std::string& text) {
  Flags flags = one_point;
  flags[key] = text;
  return refusal([&] { load_point(flags, {}); });
}

TEST(Flags, MakeOneCheckedPoint) {
  const SinglePoint point = load_point(one_point, {"sweep.x0=12", "lattice.preset=draft"});
  EXPECT_EQ(point.scan,
            (Scan{{"piecewise", {{"a2", 8.0 / 3}, {"c2", 7}}}, Pair::kink_antikink, 12}));
  EXPECT_EQ(point.collision.initial.pair, Pair::kink_antikink);
  EXPECT_EQ(point.collision.v0, 0.3);
  EXPECT_EQ(point.collision.initial.x0, 12);
  EXPECT_EQ(point.collision.numerics.lattice.dx, 0.025);
  EXPECT_DOUBLE_EQ(point.model->kink().high().mass, std::sqrt(7));
}

TEST(Flags, AreNamedInRefusals) {
  EXPECT_THAT(flag_refusal("v0", "0,3"), says("--v0", "decimal comma", "0.3"));
  EXPECT_THAT(flag_refusal("a2", "-1"), says("--a2", "a2 = -1", "above 0"));
  EXPECT_THAT(flag_refusal("x0", "0.5"), says("--x0", "overlap", "set x0"));
  EXPECT_THAT(flag_refusal("v0", "0.2,0.3"), testing::HasSubstr("more than one collision"));
}

TEST(Flags, MakeAGridOfModels) {
  const std::vector<ModelSpec> models = load_models({{"a2", "1:2:3"}}, {"sweep.c2=5, 6"});
  ASSERT_EQ(models.size(), 6);
  EXPECT_EQ(models[3], (ModelSpec{"piecewise", {{"a2", 1.5}, {"c2", 6}}}));
  EXPECT_THAT(refusal([] {
                load_models({{"a2", "1:2:1e4"}, {"c2", "1:2:1e4"}}, {});
              }),
              testing::HasSubstr("over the limit"));
}

}  // namespace
}  // namespace kinksweep
