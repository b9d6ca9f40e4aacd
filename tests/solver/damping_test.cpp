#include <gtest/gtest.h>

#include <cmath>

#include "helpers.hpp"

namespace kinksweep {
namespace {

/// A free massive field whose "kink" is a wave packet. At rest on the centre, that packet splits
/// into two that run outwards.
class WavePacket final : public Model {
 public:
  static constexpr double mass_squared = 8.0 / 3;
  static constexpr double width = 12;

  explicit WavePacket(double wavenumber) : wavenumber_(wavenumber) {}

  [[nodiscard]] double potential(double field) const override { return slope(field) * field / 2; }
  [[nodiscard]] double slope(double field) const override { return mass_squared * field; }
  [[nodiscard]] double curvature(double /*field*/) const override { return mass_squared; }
  [[nodiscard]] std::vector<Force> forces() const override {
    return {PolynomialForce{0, infinity, 0, {0, mass_squared}}};
  }
  [[nodiscard]] Vacuum low_vacuum() const override {
    return {0, std::sqrt(mass_squared), -infinity, infinity};
  }
  [[nodiscard]] Vacuum high_vacuum() const override { return low_vacuum(); }
  [[nodiscard]] double kink(double x) const override {
    return std::exp(-x * x / (2 * width * width)) * std::cos(wavenumber_ * x);
  }
  [[nodiscard]] double kink_slope(double /*x*/) const override { return missing; }
  [[nodiscard]] double kink_mass() const override { return missing; }

 private:
  double wavenumber_;
};

// A wobbling kink radiates at twice its shape mode, which is k = 2.6.
void expect_to_absorb(Lattice lattice, double most_returned, double most_unaccounted) {
  for (const double wavenumber : {0.7, 1.0, 2.6, 8.0}) {
    // By then whatever came back is half way home.
    const double group_velocity =
        wavenumber / std::sqrt(wavenumber * wavenumber + WavePacket::mass_squared);
    lattice.t_max = 1.5 * lattice.half_width / group_velocity;
    const WavePacket packet(wavenumber);
    const auto solver = make_solver(packet, pair_at(packet, 0, Pair::antikink_kink, 0), lattice,
                                    best_instruction_set());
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
