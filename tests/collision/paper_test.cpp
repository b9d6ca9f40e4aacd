#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <map>
#include <sstream>
#include <tuple>

#include "helpers.hpp"

namespace kinksweep {
namespace {

/// pair, a2, c2, v0
using ReferenceKey = std::tuple<std::string, double, double, double>;

/// The (t, centre field) of each reference collision.
std::map<ReferenceKey, std::map<double, double>> reference_series() {
  std::map<ReferenceKey, std::map<double, double>> series;
  std::ifstream file(KINKSWEEP_SOURCE_DIR "/tests/data/center.csv");
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::ranges::replace(line, ',', ' ');
    std::istringstream cells(line);
    ReferenceKey key;
    double t = 0;
    cells >> std::get<0>(key) >> std::get<1>(key) >> std::get<2>(key) >> std::get<3>(key) >> t;
    cells >> series[key][t];
  }
  return series;
}

TEST(PaperLattice, MatchesTheReferenceCentreFields) {
  const auto references = reference_series();
  ASSERT_EQ(references.size(), 8);
  double worst = 0;
  for (const auto& [key, series] : references) {
    const auto& [pair, a2, c2, v0] = key;
    const Lattice lattice{.t_max = 80};
    const auto result = collide(*make_model({"piecewise", {{"a2", a2}, {"c2", c2}}}),
                                collision_on(lattice, v0, *value_named<Pair>(pair)));
    for (const auto& [t, expected] : series) {
      const double ours = result->center.at(std::lround(t / lattice.sample_interval));
      ASSERT_NEAR(ours, expected, 3e-5) << pair << " at v0 = " << v0 << ", t = " << t;
      worst = std::max(worst, std::abs(ours - expected));
    }
  }
  std::cout << "largest difference " << worst << '\n';
}

TEST(PaperLattice, GivesTheOutcomesOfThePapersFigure) {
  struct Case {
    Pair pair;
    double v0;
    /// 0 for a bion.
    std::size_t bounces;
    double final_sector;
  };
  // A kink-antikink pair changes sector at each bounce.
  for (const Case& expected :
       {Case{Pair::kink_antikink, 0.15, 0, 0}, Case{Pair::antikink_kink, 0.2, 0, 2},
        Case{Pair::kink_antikink, 0.211, 2, 2}, Case{Pair::antikink_kink, 0.23, 2, 0},
        Case{Pair::kink_antikink, 0.4, 1, -2}, Case{Pair::antikink_kink, 0.4, 1, 0}}) {
    SCOPED_TRACE(testing::Message() << name_of(expected.pair) << " at " << expected.v0);
    const auto result = collide(symmetric_wells, collision_on({}, expected.v0, expected.pair));
    std::cout << "energy error " << result->energy_error.value() << '\n';
    EXPECT_EQ(result->t_end, 400);
    EXPECT_LT(result->energy_error.value(), 5e-6);
    EXPECT_EQ(result->outcome, expected.bounces == 0 ? Outcome::bion : Outcome::escape);
    EXPECT_NEAR(result->final_sector.value(), expected.final_sector, 1e-12);
    if (expected.bounces > 0) {
      EXPECT_EQ(result->bounce_times.size(), expected.bounces);
    }
  }
}

}  // namespace
}  // namespace kinksweep
