#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>

#include "archive/reader.hpp"

namespace kinksweep {

/// Fills a build's datasets of series from the archive before it.
class SeriesWriter {
 public:
  /// `old` is null for a new archive. `between_blocks` is called every few megabytes.
  SeriesWriter(const ArchiveReader* old, const std::function<void()>& between_blocks)
      : old_(old), between_blocks_(between_blocks) {}

  /// Writes the rows in [first, end): the series of a finished point, and else NaN.
  void write_rows(const hdf5::Dataset& field, Target target, std::span<const Point> points,
                  std::int64_t first, std::int64_t end);

 private:
  const hdf5::Dataset& old_field(Target target);

  const ArchiveReader* old_;
  const std::function<void()>& between_blocks_;
  std::array<std::optional<hdf5::Dataset>, 2> old_fields_;
};

}  // namespace kinksweep
