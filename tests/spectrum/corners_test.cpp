// Wells of formulas that are made of pieces, or have a massless vacuum.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "helpers.hpp"
#include "spectrum/modes.hpp"
#include "spectrum/portrait.hpp"
#include "spectrum/wave.hpp"

namespace kinksweep {
namespace {

TEST(Corners, LeaveTheTripleWellItsModes) {
  const auto typed = localized_modes(make_model(triple_well_formula(7, 9.5))->kink());
  const auto exact = localized_modes(make_model({"piecewise", {{"a2", 7}, {"c2", 9.5}}})->kink());
  ASSERT_EQ(typed.size(), exact.size());
  for (std::size_t n = 0; n < exact.size(); ++n) {
    EXPECT_NEAR(typed[n], exact[n], 1e-6);
  }
}

// A jump in V′ is a delta function in the well, without which there would be no zero mode.
TEST(Corners, KeepTheZeroModeWhereTheForceJumps) {
  for (const char* potential : {"(1 - abs(phi))^2 / 2", "min((1 + phi)^2, 3*(1 - phi)^2)",
                                "(1 - phi^2)^2 * (1 + abs(phi - 0.6))"}) {
    const KinkWell well = kink_well(make_model(formula_spec(potential, "-1", "1"))->kink());
    EXPECT_NEAR(end_phase(well.low, 0) + end_phase(well.high, 0), std::acos(-1), 1e-5) << potential;
  }
}

TEST(MasslessVacuum, LeavesOnlyTheZeroModeLocalized) {
  const auto model = make_model(formula_spec("phi^4 * (1 - phi^2)^2 / 2", "0", "1"));
  const WellPortrait portrait = kink_portrait(model->kink());
  ASSERT_EQ(portrait.modes.size(), 2U);
  EXPECT_EQ(portrait.modes[1].kind, "half-localized");
  const std::vector<double>& wave = portrait.modes[1].profile;
  EXPECT_NEAR(*std::max_element(wave.begin(), wave.begin() + 200), std::sqrt(2 / std::acos(-1)),
              5e-3);
}

}  // namespace
}  // namespace kinksweep
