#pragma once

#include <stdexcept>

#include "measure/measurements.hpp"
#include "solver/solver.hpp"

namespace kinksweep {

/// Thrown by an observer to fail the collision. Its text is "reason: detail".
class CollisionFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An observer that fills some of a collision's Measurements.
class CollisionObserver : public Observer {
 public:
  /// Once, with the last field, unless the collision failed.
  virtual void see_end(const Field& /*field*/) {}
};

}  // namespace kinksweep
