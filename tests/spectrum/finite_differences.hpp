#pragma once

#include <cmath>
#include <functional>
#include <vector>

namespace kinksweep {

/// −η″ + U η = ω² η as a tridiagonal matrix on [−reach, reach], with η = 0 at the ends. It shares
/// nothing with the phase form: eigenvalues come from counting the matrix's negative pivots.
class FiniteDifferences {
 public:
  /// `mean_well(a, b)` is the mean of U over a cell, which keeps a jump of U second order.
  FiniteDifferences(const std::function<double(double, double)>& mean_well, double reach, double dx)
      : dx_(dx) {
    const long half = std::lround(reach / dx);
    for (long i = -half; i < half; ++i) {
      well_.push_back(mean_well(i * dx, (i + 1) * dx));
    }
  }

  /// For an even U: keeps x > 0, and the modes with η(−x) = sign η(x).
  [[nodiscard]] FiniteDifferences with_parity(double sign) const {
    FiniteDifferences half = *this;
    half.well_.erase(half.well_.begin(), half.well_.begin() + std::ssize(well_) / 2);
    half.well_.front() -= sign / (dx_ * dx_);
    return half;
  }

  [[nodiscard]] int count_below(double square) const {
    int count = 0;
    double inverse_pivot = 0;
    for (const double well : well_) {
      inverse_pivot = 1 / (2 + dx_ * dx_ * (well - square) - inverse_pivot);
      count += inverse_pivot < 0 ? 1 : 0;
    }
    return count;
  }

  /// The eigenvalues ω² between `low` and `high`, ascending.
  [[nodiscard]] std::vector<double> squares(double low, double high) const {
    std::vector<double> found;
    for (int n = count_below(low), end = count_below(high); n < end; ++n) {
      double below = low;
      double above = high;
      while (above - below > 1e-7) {
        const double middle = (below + above) / 2;
        (count_below(middle) > n ? above : below) = middle;
      }
      found.push_back((below + above) / 2);
    }
    return found;
  }

 private:
  double dx_;
  std::vector<double> well_;
};

}  // namespace kinksweep
