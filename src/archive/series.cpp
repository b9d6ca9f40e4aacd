#include "archive/series.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

namespace kinksweep {

std::int64_t SeriesBlock::rows_for(std::int64_t width) {
  constexpr std::int64_t block_values = 1 << 19;
  return 1 + block_values / (width + 1);
}

SeriesBlock::SeriesBlock(std::int64_t first, std::int64_t count, std::int64_t width)
    : first_(first),
      count_(count),
      width_(width),
      values_(count * width, std::numeric_limits<float>::quiet_NaN()) {}

SeriesBlock::SeriesBlock(std::int64_t first, std::int64_t count, const hdf5::Dataset& field)
    : SeriesBlock(first, count, field.width()) {
  field.read(first, count, H5T_NATIVE_FLOAT, values_.data());
}

std::span<const float> SeriesBlock::row(std::int64_t row) const {
  return std::span(values_).subspan((row - first_) * width_, width_);
}

void SeriesBlock::set_row(std::int64_t row, std::span<const float> series) {
  if (std::ssize(series) > width_) {
    throw std::logic_error("a series is longer than its row in the archive");
  }
  std::ranges::copy(series, values_.begin() + (row - first_) * width_);
}

void SeriesBlock::write(const hdf5::Dataset& field) const {
  field.write(first_, count_, H5T_NATIVE_FLOAT, values_.data());
}

bool holds_series(std::span<const float> row, const Result& result) {
  return result.samples >= 0 && result.samples <= std::ssize(row) &&
         series_checksum(row.first(result.samples)) == result.series_checksum &&
         std::ranges::all_of(row.subspan(result.samples), [](float x) { return std::isnan(x); });
}

std::int64_t series_width(std::span<const Point> points) {
  std::int64_t width = 0;
  for (const Point& point : points) {
    width = std::max(width, sample_count(point.plan.numerics.lattice));
  }
  return width;
}

}  // namespace kinksweep
