#include "resonance/lattice_error.hpp"

#include <gmock/gmock.h>

#include "toy_scan.hpp"

namespace kinksweep {
namespace {

constexpr Refinement settings{.enabled = true, .windows = 6, .lattice_error = true};

/// The toy with an error of second order in the spacing.
ToyScan on_lattice(double dx) {
  const ToyScan exact;
  return {.v_critical = exact.v_critical + 2e-4 * dx * dx, .omega = exact.omega - 2e-3 * dx * dx};
}

LatticeCheck checked(const ToyScan& fine, const ToyScan& coarse) {
  LatticeCheck check{.fine = refined(fine, fine.grid(0.24, 0.35, 21), settings).points};
  while (true) {
    const std::vector<Request> requests = check_requests(toy_setup(), check, settings);
    if (requests.empty()) {
      return check;
    }
    for (const Request& request : requests) {
      check.coarse.push_back(coarse.point_at(request.axis_value));
    }
  }
}

ScanAnalysis with_errors(const LatticeCheck& check) {
  ScanAnalysis analysis = analyse_scan(toy_setup(), check.fine);
  add_lattice_errors(toy_setup(), check, settings, {}, analysis);
  return analysis;
}

void expect_covered(double distance, double error) {
  EXPECT_GT(error, std::abs(distance));
  EXPECT_LT(error, 4 * std::abs(distance));
}

TEST(LatticeError, CoversTheDistanceToTheExactValues) {
  const ToyScan exact;
  const LatticeCheck check = checked(on_lattice(1), on_lattice(2));
  const ScanAnalysis analysis = with_errors(check);
  const Fit& fit = analysis.fit;
  EXPECT_EQ(fit.note, "");
  EXPECT_LT(check.coarse.size(), 1.1 * check.fine.size());
  expect_covered(*fit.v_critical - exact.v_critical, fit.v_critical_lattice_error.value());
  expect_covered(*fit.omega - exact.omega, fit.omega_lattice_error.value());
  for (const Window& window : std::span(analysis.windows).first(6)) {
    expect_covered(*window.v_low - exact.velocity_at(*window.n, -exact.half_angle),
                   window.edge_lattice_error.value());
  }
}

TEST(LatticeError, StaysEmptyForAWindowThatTheCoarseLatticeLacks) {
  ToyScan coarse = on_lattice(2);
  coarse.absent_windows = {5};
  const ScanAnalysis analysis = with_errors(checked(on_lattice(1), coarse));
  for (const Window& window : std::span(analysis.windows).first(6)) {
    EXPECT_EQ(window.edge_lattice_error.has_value(), window.n != 5);
  }
  EXPECT_THAT(analysis.fit.note, testing::HasSubstr("No lattice error for 1 window"));
}

}  // namespace
}  // namespace kinksweep
