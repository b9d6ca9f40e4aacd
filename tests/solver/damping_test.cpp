#include <gtest/gtest.h>

#include <cmath>

#include "helpers.hpp"

namespace kinksweep {
namespace {

constexpr double free_mass_squared = 8.0 / 3;

class FreeField final : public Potential {
 public:
  [[nodiscard]] double value(double field) const override { return slope(field) * field / 2; }
  [[nodiscard]] double slope(double field) const override { return free_mass_squared * field; }
  [[nodiscard]] double curvature(double /*field*/) const override { return free_mass_squared; }
};

/// A wave packet at rest on the centre, which splits into two that run outwards.
Problem wave_packet(double wavenumber, const Lattice& lattice) {
  constexpr double width = 12;
  static const FreeField potential;
  const Vacuum vacuum{0, std::sqrt(free_mass_squared), -1, 1};
  const auto packet = [=](double x, double /*t*/) {
    return std::exp(-x * x / (2 * width * width)) * std::cos(wavenumber * x);
  };
  return {.potential = potential,
          .sector = {vacuum, vacuum},
          .forces = {PolynomialForce{0, infinity, 0, {0, free_mass_squared}}},
          .lattice = lattice,
          .boundaries = open_box(lattice, 1, true),
          .start = {packet, vacuum, vacuum}};
}

// A wobbling kink radiates at twice its shape mode, which is k = 2.6.
void expect_to_absorb(Lattice lattice, double most_returned, double most_unaccounted) {
  for (const double wavenumber : {0.7, 1.0, 2.6, 8.0}) {
    // By then whatever came back is half way home.
    const double group_velocity =
        wavenumber / std::sqrt(wavenumber * wavenumber + free_mass_squared);
    lattice.t_max = 1.5 * lattice.half_width / group_velocity;
    const auto solver = make_solver(wave_packet(wavenumber, lattice), best_instruction_set());
    const double sent = solver->energy_within(infinity);
    run_steps(*solver, step_count(lattice));

    const double returned = solver->energy_within(infinity);
    std::cout << "k = " << wavenumber << " returns " << returned / sent << '\n';
    EXPECT_LT(returned / sent, most_returned);
    EXPECT_NEAR((returned + solver->absorbed_energy()) / sent, 1, most_unaccounted);
  }
}

TEST(Damping, ReturnsAlmostNothingOfAWave) {
  expect_to_absorb({.dx = 0.02, .dt = 0.016}, 5e-5, 1e-9);
}

TEST(Damping, ReturnsEvenLessInTheHighOrderSchemesSmallBox) {
  expect_to_absorb({.dx = 0.05, .dt = 0.05, .half_width = 140, .scheme = SchemeKind::high_order},
                   1e-6, 1e-5);
}

}  // namespace
}  // namespace kinksweep
