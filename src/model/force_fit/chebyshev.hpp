#pragma once

#include <functional>
#include <vector>

namespace kinksweep {

/// The coefficients of tᵏ in the polynomial through f at the Chebyshev points of [−1, 1].
std::vector<double> chebyshev_interpolant(const std::function<double(double)>& f, int terms);

}  // namespace kinksweep
