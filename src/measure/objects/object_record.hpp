#pragma once

#include <vector>

#include "measure/measurements.hpp"
#include "measure/objects/verdict.hpp"
#include "model/initial_field.hpp"

namespace kinksweep {

/// What the outgoing objects are compared with.
struct Incoming {
  int kinks = 0;
  double energy = 0;
  bool is_even = false;
  /// The vacuum at the left edge.
  double vacuum = 0;
  /// The centre of mass at t = 0, and its velocity.
  double center = 0;
  double velocity = 0;
};

Incoming incoming_of(const std::vector<Kink>& kinks, const InitialField& start);

/// Fills the outcome, the final state, v_out, final_sector, the counts, the shares and both tables.
void record_objects(const Tracker& tracker, Verdict verdict, const Incoming& incoming, double t,
                    Measurements& measured);

}  // namespace kinksweep
