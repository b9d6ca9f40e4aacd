#include "measure/objects/vacuum_chain.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>

namespace kinksweep {

bool VacuumChain::extend_to(double low, double high) {
  while (low < basin(lowest()).vacuum().barrier_below &&
         basin(lowest()).below().sector != nullptr) {
    kinks_.push_front(&kink_type_of(*basin(lowest()).below().sector));
    --lowest_;
  }
  while (high > basin(highest()).vacuum().barrier_above &&
         basin(highest()).above().sector != nullptr) {
    kinks_.push_back(&kink_type_of(*basin(highest()).above().sector));
  }
  return low > basin(lowest()).below().brink.value_or(-infinity) &&
         high < basin(highest()).above().brink.value_or(infinity);
}

const Basin& VacuumChain::basin(int vacuum) const {
  assert(vacuum >= lowest() && vacuum <= highest());
  return vacuum == highest() ? kinks_.back()->high.basin : kinks_[vacuum - lowest_]->low.basin;
}

const KinkType& VacuumChain::kink_between(int one, int other) const {
  assert(std::abs(one - other) == 1);
  return *kinks_.at(std::min(one, other) - lowest_);
}

}  // namespace kinksweep
