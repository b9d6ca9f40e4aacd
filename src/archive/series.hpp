#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "archive/contents.hpp"
#include "archive/hdf5/dataset.hpp"

namespace kinksweep {

constexpr const char* points_path(Target target) {
  return target == Target::sweep ? "/points" : "/rerun/points";
}

constexpr const char* field_path(Target target) {
  return target == Target::sweep ? "/center/field" : "/rerun/field";
}

/// Consecutive rows of a dataset of series, in memory.
class SeriesBlock {
 public:
  /// How many rows of this width make a block of some megabytes.
  static std::int64_t rows_for(std::int64_t width);

  /// Rows of NaN.
  SeriesBlock(std::int64_t first, std::int64_t count, std::int64_t width);
  SeriesBlock(std::int64_t first, std::int64_t count, const hdf5::Dataset& field);

  /// `row` counts from the start of the dataset.
  [[nodiscard]] std::span<const float> row(std::int64_t row) const;
  void set_row(std::int64_t row, std::span<const float> series);
  void write(const hdf5::Dataset& field) const;

 private:
  std::int64_t first_;
  std::int64_t count_;
  std::int64_t width_;
  std::vector<float> values_;
};

/// Whether a stored row is the series of `result`, followed by NaN alone.
bool holds_series(std::span<const float> row, const Result& result);

/// The samples that the longest of these points needs.
std::int64_t series_width(std::span<const Point> points);

}  // namespace kinksweep
