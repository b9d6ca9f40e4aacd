#include "model/force_fit/chebyshev.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace kinksweep {

std::vector<double> chebyshev_interpolant(const std::function<double(double)>& f, int terms) {
  // The weights of the Chebyshev polynomials, which follow T(k+1) = 2t T(k) − T(k−1).
  std::vector<double> weights(terms);
  for (int j = 0; j < terms; ++j) {
    const double t = std::cos(std::numbers::pi * (j + 0.5) / terms);
    const double value = 2 * f(t) / terms;
    double previous = t;
    double current = 1;
    for (double& weight : weights) {
      weight += value * current;
      previous = std::exchange(current, 2 * t * current - previous);
    }
  }
  weights[0] /= 2;

  // The same recurrence on their coefficients.
  std::vector<double> sum(terms);
  std::vector<double> previous(terms + 1);
  std::vector<double> current(terms + 1);
  previous[1] = current[0] = 1;
  for (const double weight : weights) {
    previous[0] = -previous[0];
    for (int k = 0; k < terms; ++k) {
      sum[k] += weight * current[k];
      previous[k + 1] = 2 * current[k] - previous[k + 1];
    }
    std::swap(previous, current);
  }
  return sum;
}

}  // namespace kinksweep
