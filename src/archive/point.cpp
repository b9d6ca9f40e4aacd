#include "archive/point.hpp"

#include <zlib.h>

#include <algorithm>

namespace kinksweep {
namespace {

// Cuts between UTF-8 characters.
std::string shortened(const std::string& text, std::size_t bytes) {
  while (bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80) {
    --bytes;
  }
  return text.substr(0, bytes);
}

}  // namespace

Result result_of(const CollisionResult& collision) {
  const Reading& reading = collision.reading;
  const bool good = collision.error.empty();
  Result result{.status = good ? Status::done : Status::failed,
                .outcome = good ? std::optional(reading.outcome) : std::nullopt,
                .bounces = static_cast<int>(reading.bounce_times.size()),
                .v_out = reading.v_out,
                .final_sector = reading.final_sector,
                .max_separation = reading.max_separation,
                .t_end = reading.t_end,
                .energy_error = collision.energy_error,
                .error = shortened(collision.error, Result::error_bytes),
                .samples = std::ssize(collision.center),
                .series_checksum = series_checksum(collision.center)};
  std::copy_n(reading.bounce_times.begin(),
              std::min(reading.bounce_times.size(), result.bounce_times.size()),
              result.bounce_times.begin());
  return result;
}

Shot shot_of(const Point& point) {
  const Result& result = point.result;
  if (result.status != Status::done) {
    return {.v0 = point.plan.v0, .good = false};
  }
  return {.v0 = point.plan.v0,
          .outcome = result.outcome.value_or(Outcome::undecided),
          .bounces = result.bounces,
          .t1 = result.bounce_times[0],
          .t2 = result.bounce_times[1],
          .t3 = result.bounce_times[2],
          .v_out = result.v_out,
          .max_separation = result.max_separation,
          .t_end = result.t_end};
}

std::uint32_t series_checksum(std::span<const float> series) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(series.data()), series.size_bytes());
}

}  // namespace kinksweep
