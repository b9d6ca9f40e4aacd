#pragma once

#include <cstdint>
#include <vector>

#include "measure/collision_observer.hpp"

namespace kinksweep {

/// Records φ(0, t) at the sample times, interpolating between steps.
class CenterSeries final : public CollisionObserver {
 public:
  CenterSeries(const Lattice& lattice, Measurements& measured);

  void see_center(double t, double field) override;

 private:
  const Lattice& lattice_;
  std::vector<float>& series_;
  std::size_t samples_;
  std::int64_t step_ = 0;
  double next_sample_step_ = 0;
  double last_field_ = 0;
};

}  // namespace kinksweep
