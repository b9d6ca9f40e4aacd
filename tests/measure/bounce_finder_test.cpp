#include "measure/bounces/bounce_finder.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

namespace kinksweep {
namespace {

using std::numbers::pi;
using testing::DoubleNear;
using testing::ElementsAre;

/// Of a centre field mean + amplitude · cos t, about a vacuum at 0 whose basin is (−1, 1).
std::vector<double> bounces_of_cosine(double mean, double amplitude) {
  BounceFinder finder({.field = 0, .mass = 1, .barrier_below = -1, .barrier_above = 1});
  for (int step = 0; step < 1000; ++step) {
    finder.see(step * 0.0123, mean + amplitude * std::cos(step * 0.0123));
  }
  return finder.times();
}

TEST(BounceFinder, TimesAChangeOfSectorByTheCrossing) {
  EXPECT_THAT(bounces_of_cosine(0, 2),
              ElementsAre(DoubleNear(pi / 2, 1e-6), DoubleNear(3 * pi / 2, 1e-6),
                          DoubleNear(5 * pi / 2, 1e-6), DoubleNear(7 * pi / 2, 1e-6)));
}

TEST(BounceFinder, TimesAnOvershootByItsTurningPoint) {
  EXPECT_THAT(bounces_of_cosine(0.8, 1.2),
              ElementsAre(DoubleNear(pi, 1e-6), DoubleNear(3 * pi, 1e-6)));
}

TEST(BounceFinder, CountsOneVisitHoweverLongItRings) {
  BounceFinder finder({.field = 0, .mass = 1, .barrier_below = -1, .barrier_above = 1});
  for (int step = 0; step < 3000; ++step) {
    finder.see(step * 0.01, 2 * std::exp(-step * 0.003) * std::cos(step * 0.01));
  }
  EXPECT_THAT(finder.times(), ElementsAre(DoubleNear(pi - std::atan(0.3), 1e-4)));
}

TEST(BounceFinder, IgnoresADipThatMissesTheVacuum) {
  EXPECT_THAT(bounces_of_cosine(1.3, 0.7), testing::IsEmpty());
}

}  // namespace
}  // namespace kinksweep
