#include "spectrum/modes.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>

#include "model/piecewise.hpp"

namespace kinksweep {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

TEST(LocalizedModes, MatchTheClosedFormsToTheLastDigit) {
  struct Row {
    double a2, c2;
    std::vector<double> omega;
  };
  for (const Row& row : std::vector<Row>{{8. / 3, 8. / 3, {1.532859}},
                                         {1.5, 7, {}},
                                         {1.1, 5.5, {}},
                                         {2.5, 6.125, {1.563241}},
                                         {6.05, 6.05, {1.678567, 2.459654}},
                                         {1.5, 9, {}},
                                         {7, 9.5, {1.697389, 2.623908}},
                                         {7, 12, {1.701244, 2.634597}},
                                         {2.7, 9.5, {1.596097}}}) {
    EXPECT_THAT(localized_modes(Piecewise(row.a2, row.c2)), Pointwise(DoubleNear(5e-7), row.omega));
    EXPECT_THAT(localized_modes(Piecewise(row.c2, row.a2)), Pointwise(DoubleNear(5e-7), row.omega));
  }
}

TEST(DelocalizedModes, MatchTheReferenceValues) {
  const auto modes = delocalized_modes(Piecewise(3, 6), Pair::antikink_kink, 6);
  ASSERT_EQ(modes.size(), 3U);
  const std::vector<double> squares{3.36635, 4.15918, 5.16751};
  for (std::size_t i = 0; i < modes.size(); ++i) {
    EXPECT_NEAR(std::pow(modes[i].omega, 2), squares[i], 2e-5);
    EXPECT_EQ(modes[i].parity, i == 1 ? Parity::odd : Parity::even);
  }
}

}  // namespace
}  // namespace kinksweep
