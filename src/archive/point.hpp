#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "resonance/shot.hpp"
#include "solver/collision.hpp"

namespace kinksweep {

/// `spare` marks a row that holds no point yet.
enum class Status { spare, pending, done, failed };

constexpr std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 4> names = {"", "pending", "done", "failed"};
  return names.at(static_cast<std::size_t>(status));
}

/// Of a point or a scan: far beyond any archive.
inline constexpr std::int64_t largest_id = 1'000'000'000'000;

/// Which collision a point is, and how it is computed.
struct Plan {
  std::int64_t scan = -1;
  double v0 = missing;
  Numerics numerics;

  bool operator==(const Plan&) const = default;
};

/// What the tables keep of a collision.
struct Result {
  static constexpr std::size_t error_bytes = 160;

  Status status = Status::pending;
  /// Empty unless the point is done.
  std::optional<Outcome> outcome;
  int bounces = 0;
  std::array<double, 8> bounce_times = {missing, missing, missing, missing,
                                        missing, missing, missing, missing};
  double v_out = missing;
  double final_sector = missing;
  double max_separation = missing;
  double t_end = missing;
  double energy_error = missing;
  std::string error;
  std::int64_t samples = 0;
  std::uint32_t series_checksum = 0;
};

struct Point {
  std::int64_t id = -1;
  Plan plan;
  Result result;
  /// Its stored result failed a checksum, so it is pending again.
  bool damaged = false;
  /// Where its series lies in the file, if that is a row of the rerun's table.
  std::optional<std::int64_t> rerun_row;

  [[nodiscard]] bool finished() const {
    return result.status == Status::done || result.status == Status::failed;
  }
};

Result result_of(const CollisionResult& collision);

Shot shot_of(const Point& point);

std::uint32_t series_checksum(std::span<const float> series);

}  // namespace kinksweep
