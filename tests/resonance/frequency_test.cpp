#include "resonance/frequency.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <random>

namespace kinksweep {
namespace {

using testing::HasSubstr;

constexpr double spacing = 4;
constexpr double omega = 2 * M_PI / spacing;

struct Fitted {
  std::vector<Window> windows;
  Fit fit;
};

Fitted fitted(const std::vector<double>& true_times, const std::vector<double>& false_times = {}) {
  Fitted result;
  for (const double time : true_times) {
    result.windows.push_back({.v_low = 0.1, .v_high = 0.2, .t_between = time});
  }
  for (const double time : false_times) {
    result.windows.push_back({.kind = WindowKind::false_window, .t_between = time});
  }
  // The period only tells the pieces of one window from the next; a short one keeps all apart.
  for (const std::string& note : fit_frequency(result.windows, 2.8, {}, result.fit)) {
    result.fit.add_note(note);
  }
  return result;
}

TEST(Frequency, LeavesOutAFalseWindowThatIsOutOfStep) {
  for (const double stray : {17.2, 14.5, 18.0, 21.6, 26.0, 30.4, 42.5}) {
    const Fitted result = fitted({20, 24, 28, 32, 36, 40}, {stray});
    ASSERT_TRUE(result.fit.omega) << stray << ": " << result.fit.note;
    EXPECT_NEAR(*result.fit.omega, omega, 1e-12) << stray;
    EXPECT_EQ(result.fit.windows, 6) << stray;
    EXPECT_FALSE(result.windows.back().n) << stray;
    EXPECT_THAT(result.fit.note, HasSubstr("Left out")) << stray;
  }
}

TEST(Frequency, KeepsAFalseWindowThatIsInStep) {
  const Fitted result = fitted({20, 24, 32, 36}, {16.1, 27.9});
  EXPECT_EQ(result.fit.windows, 6);
  EXPECT_EQ(result.fit.note, "");
}

// As for the piecewise kink with two modes, whose later windows show only every other time.
TEST(Frequency, KeepsTheSpacingWhereEveryOtherWindowIsAbsent) {
  const Fit fit = fitted({9.7}, {13.7, 18.4, 29.0, 36.6, 44.2, 51.9, 59.5, 67.2}).fit;
  EXPECT_NEAR(fit.omega.value(), 2 * M_PI / 3.85, 0.02);
  EXPECT_GT(fit.omega_spread.value(), 0.1 * *fit.omega);
}

TEST(Frequency, WithstandsAStrayAmongScatteredAndAbsentWindows) {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) {
    return std::lerp(low, high, static_cast<double>(random()) / std::mt19937::max());
  };
  for (int trial = 0; trial < 300; ++trial) {
    const auto absent = 2 + random() % 10;
    std::vector<double> times;
    for (unsigned place = 0; place < 10; ++place) {
      if (place != absent) {
        times.push_back(20 + spacing * place + between(-0.08, 0.08));
      }
    }
    const double stray = 20 + spacing * (static_cast<int>(random() % 7) - 1 + between(0.38, 0.62));
    const Fit fit = fitted(times, {stray}).fit;
    ASSERT_TRUE(fit.omega) << trial << ": " << fit.note;
    ASSERT_NEAR(*fit.omega, omega, 0.01 * omega) << trial;
  }
}

TEST(Frequency, SaysHowFarTheChoiceOfWindowsMovesIt) {
  EXPECT_LT(fitted({20, 24, 28, 32, 36, 40}).fit.omega_spread.value(), 1e-12);
  // The first three are 4.4 apart, and the last three 3.7.
  const Fit fit = fitted({20, 24.4, 28.8, 32.8, 36.5, 40.2}).fit;
  EXPECT_NEAR(fit.omega.value() + fit.omega_spread.value(), 2 * M_PI / 3.7, 1e-12);
}

}  // namespace
}  // namespace kinksweep
