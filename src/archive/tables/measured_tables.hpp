#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "archive/contents.hpp"
#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {

// The tables that each_table lists. A point's rows lie together, and its own row counts them.

/// Writes the finished points' rows in order, and spare ones for `points_to_come` more.
void write_measured_tables(hid_t file, Target target, std::span<const Point> points,
                           std::int64_t points_to_come);

/// Gives the points their rows. A point that lacks some of them is marked as damaged.
void read_measured_tables(hid_t file, Target target, std::vector<Point>& points);

/// Fills the spare rows during a run.
class MeasuredTableAppender {
 public:
  MeasuredTableAppender(hid_t file, Target target);

  /// Adds the rows of the chosen points. Returns false if a table has no room for them.
  bool append(std::span<const Point> points, std::span<const std::int64_t> chosen);

 private:
  std::vector<std::function<bool(std::span<const Point>, std::span<const std::int64_t>)>> tables_;
};

}  // namespace kinksweep
