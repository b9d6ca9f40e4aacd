#include "initial/initial_data.hpp"

#include <cassert>
#include <cmath>

namespace kinksweep {

std::vector<Kink> kinks_of(const InitialData& initial, double v0) {
  const int left = initial.pair == Pair::kink_antikink ? 1 : -1;
  return {{left, -initial.x0, v0}, {-left, initial.x0, -v0}};
}

double lorentz_factor(double velocity) {
  assert(std::abs(velocity) < 1);
  return 1 / std::sqrt(1 - velocity * velocity);
}

}  // namespace kinksweep
