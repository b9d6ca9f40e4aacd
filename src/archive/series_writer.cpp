#include "archive/series_writer.hpp"

#include <algorithm>
#include <cassert>

#include "support/phase.hpp"

namespace kinksweep {

void SeriesWriter::write_rows(const hdf5::Dataset& field, Target target,
                              std::span<const Point> points, std::int64_t first, std::int64_t end) {
  WorkPhase phase("series written", end - first);
  for (const std::int64_t step = SeriesBlock::rows_for(field.width()); first < end; first += step) {
    between_blocks_();
    const std::int64_t block_end = std::min(first + step, end);
    SeriesBlock block(first, block_end - first, field.width());
    std::optional<SeriesBlock> old_rows;
    for (std::int64_t row = first; row < std::min(block_end, std::ssize(points)); ++row) {
      const Point& point = points[row];
      if (!point.finished()) {
        continue;
      }
      if (const auto place = point.series_elsewhere) {
        const SeriesBlock moved(place->row, 1, old_field(place->target));
        block.set_row(row, moved.row(place->row).first(point.result.samples));
        continue;
      }
      if (!old_rows) {
        const hdf5::Dataset& source = old_field(target);
        old_rows.emplace(row, std::min(source.rows(), block_end) - row, source);
      }
      block.set_row(row, old_rows->row(row).first(point.result.samples));
    }
    block.write(field);
    phase.advance(block_end - first);
  }
}

const hdf5::Dataset& SeriesWriter::old_field(Target target) {
  assert(old_ != nullptr);
  auto& field = old_fields_.at(static_cast<std::size_t>(target));
  if (!field) {
    field = old_->field(target);
  }
  return *field;
}

}  // namespace kinksweep
