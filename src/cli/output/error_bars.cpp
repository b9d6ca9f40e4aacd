#include "cli/output/error_bars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace kinksweep {
namespace {

/// No result is known better than its rounding.
constexpr double least_error = 1e-14;

int decimals_for(double error) {
  // 0.0996 rounds to 0.10, which has a decimal less.
  constexpr double carry = 100 / 99.5;
  return std::max(
      0, 1 - static_cast<int>(std::floor(std::log10(carry * std::max(error, least_error)))));
}

}  // namespace

std::string rounded_to(double value, double error) {
  return fmt::format("{:.{}f}", value, decimals_for(error));
}

std::string with_error(double value, double error) {
  return fmt::format("{} +- {}", rounded_to(value, error),
                     rounded_to(std::max(error, least_error), error));
}

// Both are bounds, so they do not add in quadrature.
std::string with_errors(double value, double sampling, std::optional<double> lattice) {
  if (!lattice) {
    return with_error(value, sampling) + " (sampling; the lattice is not counted)";
  }
  return fmt::format("{} (sampling {:.1e}, lattice {:.1e})", with_error(value, sampling + *lattice),
                     std::max(sampling, least_error), std::max(*lattice, least_error));
}

}  // namespace kinksweep
