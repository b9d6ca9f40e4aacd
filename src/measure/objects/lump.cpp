#include "measure/objects/lump.hpp"

#include "initial/initial_data.hpp"

namespace kinksweep {

// The velocity that contracts the radii comes from nearer the core, where radiation counts least.
void Lump::weigh(const Slice& slice, Interval bounds) {
  const auto extent_of = [&](double scale) {
    return Interval{core.from - scale * radius_left, core.to + scale * radius_right}.within(bounds);
  };
  double contraction = 1;
  for (int pass = 0; pass < 2; ++pass) {
    contraction = 1 / lorentz_factor(slice.content(extent_of(contraction / 2)).velocity());
  }
  extent = extent_of(contraction);
  content = slice.content(extent);
}

bool Lump::has_parted() const {
  const double gamma = lorentz_factor(content.velocity());
  return gamma * (core.from - extent.from) >=
             (is_kink() ? side(-1).room_needed : radius_left / 2) &&
         gamma * (extent.to - core.to) >= (is_kink() ? side(1).room_needed : radius_right / 2);
}

}  // namespace kinksweep
