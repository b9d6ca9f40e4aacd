#include "resonance/shot.hpp"

#include <algorithm>
#include <iterator>

namespace kinksweep {

Shot shot_of(double v0, const Reading& reading) {
  const auto time = [&](std::size_t bounce) {
    return bounce < reading.bounce_times.size() ? reading.bounce_times[bounce] : missing;
  };
  return {.v0 = v0,
          .outcome = reading.outcome,
          .bounces = static_cast<int>(reading.bounce_times.size()),
          .t1 = time(0),
          .t2 = time(1),
          .t3 = time(2),
          .v_out = reading.v_out,
          .max_separation = reading.max_separation,
          .t_end = reading.t_end};
}

std::vector<Shot> good_shots(std::span<const Shot> shots) {
  std::vector<Shot> good;
  std::ranges::copy_if(shots, std::back_inserter(good), &Shot::good);
  std::ranges::sort(good, {}, &Shot::v0);
  return good;
}

}  // namespace kinksweep
