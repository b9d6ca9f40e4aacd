#pragma once

#include "measure/slice.hpp"
#include "model/potential.hpp"

namespace kinksweep {

struct Peak {
  double density = 0;
  double x = 0;
};

/// The highest energy density in `place` from the slice's time until `duration` later, or earlier
/// if that is negative. It solves the field equation anew there, on sites `spacing` apart, from the
/// part of the slice that can reach the place in that time.
Peak replay_peak(const Potential& potential, const Slice& slice, Interval place, double duration,
                 double spacing);

}  // namespace kinksweep
