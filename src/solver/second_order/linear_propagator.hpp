#pragma once

#include <array>
#include <vector>

#include "solver/simd/stencils.hpp"

namespace kinksweep {

/// What some steps of u⁺ = M u − u⁻ can do to a field, where V′ = m² u. With U the Chebyshev
/// polynomials of the second kind in M / 2, u_k = (U_k − U_{k−1}) ∗ u₀ + U_{k−1} ∗ (u₀ − u₋₁).
class LinearPropagator {
 public:
  /// A forecast and its error take in up to this many sites more than the steps do.
  static constexpr int forecast_overhang = 3 * group_sites;

  LinearPropagator(double mass_squared, const Spacings& spacings, int steps);

  /// Sites farther apart than this have no effect on each other. Signals travel at speed 1,
  /// so for a small dt this is far fewer than the steps.
  static int reach(const Spacings& spacings, int steps);

  /// A bound on |u_k| for every k up to `steps`, from the extremes of u within reach. For a wave it
  /// is two to five times the height.
  [[nodiscard]] double bound(const Extremes& nearby) const;

  /// A dearer and closer bound is the largest forecast within reach, plus its error.
  [[nodiscard]] Forecaster forecaster() const {
    return {weights_.data(), static_cast<int>(weights_.size()) - 1};
  }
  [[nodiscard]] double forecast_error(const Extremes& nearby) const {
    return forecast_error_.applied_to(nearby);
  }

  /// What each extreme can add to a weighted sum over the sites.
  struct Gains {
    double size = 0;
    double motion = 0;
    double bend = 0;

    void raise_to(const Gains& other);
    [[nodiscard]] double applied_to(const Extremes& nearby) const;
  };

 private:
  /// The largest in each part of the block. They peak at different times.
  std::array<Gains, forecast_times> gains_{};
  std::vector<ForecastWeights> weights_;
  Gains forecast_error_;
};

}  // namespace kinksweep
