#pragma once

#include <cstdint>
#include <functional>

#include "measure/collision_observer.hpp"

namespace kinksweep {

/// Shows the field at t = 0, and then every so many steps.
class Snapshots final : public CollisionObserver {
 public:
  Snapshots(std::int64_t interval_steps, std::function<void(const Field&)> show);

  void see_block_ahead(const Field& field, int steps) override;
  void see_end(const Field& field) override { see_block_ahead(field, 1); }

 private:
  std::int64_t interval_steps_;
  std::function<void(const Field&)> show_;
  std::int64_t steps_to_next_ = 0;
};

}  // namespace kinksweep
