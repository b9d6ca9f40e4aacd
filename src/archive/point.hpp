#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "measure/measurements.hpp"
#include "measure/numerics.hpp"
#include "support/missing.hpp"

namespace kinksweep {

/// `spare` marks a row that holds no point yet.
enum class Status { spare, pending, done, failed };

constexpr std::array<std::string_view, 4> names_of(Status /*status*/) {
  return {"", "pending", "done", "failed"};
}

/// Of a point or a scan: far beyond any archive.
inline constexpr std::int64_t largest_id = 1'000'000'000'000;

/// Which collision a point is, and how it is computed.
struct PointPlan {
  std::int64_t scan = -1;
  double v0 = missing;
  Numerics numerics;
  /// It does not stop early before this time.
  double t_min = 0;
  /// It runs on a coarser lattice, only to show the error of the scan's own points.
  bool lattice_check = false;

  bool operator==(const PointPlan&) const = default;
};

/// A collision's measurements, and what the archive needs to vouch for its series.
struct Result {
  Status status = Status::pending;
  /// Its centre series is dropped from memory once it is in the archive.
  Measurements measured;
  std::int64_t samples = 0;
  std::uint32_t series_checksum = 0;
};

/// Where a run puts its results: in the archive's own points, or beside them in a rerun's.
enum class Target { sweep, rerun };

struct SeriesPlace {
  Target target;
  std::int64_t row;
};

struct Point {
  std::int64_t id = -1;
  PointPlan plan;
  Result result;
  /// Its stored result failed a checksum, so it is pending again.
  bool damaged = false;
  /// Where its series lies until the next build, if that is not its own row.
  std::optional<SeriesPlace> series_elsewhere;

  [[nodiscard]] bool finished() const {
    return result.status == Status::done || result.status == Status::failed;
  }
};

Result result_of(Measurements measured);

/// Makes the point pending, and notes why.
void mark_damaged(Point& point);

std::uint32_t series_checksum(std::span<const float> series);

}  // namespace kinksweep
