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
TEST(Damping, ReturnsAlmostNothingOfAWave) {
  for (const double wavenumber : {0.7, 1.0, 2.6, 8.0}) {
    // By then whatever came back is half way home.
    const double group_velocity =
        wavenumber / std::sqrt(wavenumber * wavenumber + WavePacket::mass_squared);
    const Lattice lattice{.dx = 0.02, .dt = 0.016, .t_max = 450 / group_velocity};
    const WavePacket packet(wavenumber);
    TiledSolver solver(packet, pair_at(packet, 0, Pair::antikink_kink, 0), lattice,
                       best_instruction_set());
    const double sent = solver.energy_within(infinity);
    run_steps(solver, step_count(lattice));

    const double returned = solver.energy_within(infinity);
    std::cout << "k = " << wavenumber << " returns " << returned / sent << '\n';
    EXPECT_LT(returned / sent, 5e-5);
    EXPECT_NEAR((returned + solver.absorbed_energy()) / sent, 1, 1e-9);
  }
}

}  // namespace
}  // namespace kinksweep
