#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "measure/collision_observer.hpp"

namespace kinksweep {

/// Records φ(0, t) at the sample times, on the cubic through the last four values.
class CenterSeries final : public CollisionObserver {
 public:
  CenterSeries(const Lattice& lattice, Measurements& measured);

  void see_center(const CenterValues& center) override;

 private:
  void add(double t, double field);
  /// At s intervals after the latest value, for −1 ≤ s ≤ 0.
  [[nodiscard]] double value_at(double s) const;

  const Lattice& lattice_;
  std::vector<float>& series_;
  std::size_t samples_;
  std::int64_t seen_ = 0;
  double next_time_ = 0;
  double last_time_ = 0;
  /// The newest first.
  std::array<double, 4> latest_{};
};

}  // namespace kinksweep
