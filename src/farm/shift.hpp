#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "archive/contents.hpp"
#include "farm/world.hpp"

namespace kinksweep {

struct ShiftOrders {
  /// Each rank gets it with its own number of threads.
  Briefing briefing;
  std::vector<int> threads;
  int most_reserve = 0;
  /// The rows that the archive's table has.
  std::int64_t capacity = 0;
  std::function<bool()> must_stop;
  /// Called often, with the number of points that wait or run.
  std::function<void(std::int64_t)> on_progress;
};

/// The master's part in a shift: computes the pending points, and those that the refinement can add
/// within the capacity. Returns false if it had to stop first. The archive must have been built
/// from `contents`, and holds all finished points afterwards, also if an error on some rank is
/// thrown.
bool lead_shift(World& world, Contents& contents, const ShiftOrders& orders);

}  // namespace kinksweep
