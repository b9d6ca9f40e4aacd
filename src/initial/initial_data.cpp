#include "initial/initial_data.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "initial/kink_list.hpp"

namespace kinksweep {
namespace {

// Formulas that agree at these agree everywhere, short of a contrivance.
constexpr std::array telling_velocities = {0.0137, 0.1731, 0.3819, 0.6180, 0.9271};

bool is_finite(const Placement& kink) {
  return std::isfinite(kink.position + kink.velocity + kink.wobble + kink.wobble_phase);
}

}  // namespace

int kink_count(const InitialData& initial) {
  return initial.kinks.empty() ? 2 : static_cast<int>(split_kinks(initial.kinks).size());
}

bool is_mirror_pair(const InitialData& initial) {
  if (initial.kinks.empty()) {
    return true;
  }
  const KinkList list(initial);
  int told = 0;
  for (const double v0 : telling_velocities) {
    const std::vector<Placement> kinks = list.at(v0);
    if (std::ranges::all_of(kinks, is_finite)) {
      if (kinks.size() != 2 || !is_mirror_symmetric(kinks)) {
        return false;
      }
      ++told;
    }
  }
  return told > 0;
}

bool has_wobble(const InitialData& initial) {
  if (initial.kinks.empty()) {
    return initial.wobble != 0;
  }
  const KinkList list(initial);
  return std::ranges::any_of(telling_velocities, [&](double v0) {
    return std::ranges::any_of(list.at(v0), [](const Placement& kink) { return kink.wobble != 0; });
  });
}

double lorentz_factor(double velocity) {
  assert(std::abs(velocity) < 1);
  return 1 / std::sqrt(1 - velocity * velocity);
}

}  // namespace kinksweep
