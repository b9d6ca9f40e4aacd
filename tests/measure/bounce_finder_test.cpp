#include "measure/bounces/bounce_finder.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>

namespace kinksweep {
namespace {

using std::numbers::pi;
using testing::DoubleNear;
using testing::ElementsAre;

/// About a vacuum at 0. Kinks have formed wherever the field is further than 1 from it.
std::vector<double> bounces_of(const auto& center, double t_max) {
  BounceFinder finder(0, 1);
  for (int step = 0; step * 0.0123 < t_max; ++step) {
    const double field = center(step * 0.0123);
    finder.see(step * 0.0123, field);
    if (std::abs(field) > 1) {
      finder.part(field > 0 ? 1 : -1);
    }
  }
  return finder.times();
}

std::vector<double> bounces_of_cosine(double mean, double amplitude) {
  return bounces_of([&](double t) { return mean + amplitude * std::cos(t); }, 12.3);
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
  EXPECT_THAT(bounces_of([](double t) { return 2 * std::exp(-0.3 * t) * std::cos(t); }, 30),
              ElementsAre(DoubleNear(pi - std::atan(0.3), 1e-4)));
}

TEST(BounceFinder, IgnoresADipThatMissesTheVacuum) {
  EXPECT_THAT(bounces_of_cosine(1.3, 0.7), testing::IsEmpty());
}

}  // namespace
}  // namespace kinksweep
