#include "archive/point.hpp"

#include <zlib.h>

#include <algorithm>
#include <utility>

namespace kinksweep {

Result result_of(Measurements measured) {
  std::vector<double>& times = measured.bounce_times;
  times.resize(std::min(times.size(), Measurements::stored_bounce_times));
  times.shrink_to_fit();
  Result result{.status = measured.error.empty() ? Status::done : Status::failed,
                .samples = std::ssize(measured.center),
                .series_checksum = series_checksum(measured.center)};
  result.measured = std::move(measured);
  return result;
}

void mark_damaged(Point& point) {
  point.result = {};
  point.damaged = true;
}

std::uint32_t series_checksum(std::span<const float> series) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(series.data()), series.size_bytes());
}

}  // namespace kinksweep
