#include "archive/live_archive.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

#include "archive/storage/shared_file.hpp"
#include "archive/storage/ticker.hpp"
#include "archive/tables/measured_tables.hpp"
#include "archive/tables/table.hpp"

namespace kinksweep {

struct LiveArchive::Tables {
  Table<Point> points;
  Table<PointPlan> backup;
  Table<Run> runs;
  hdf5::Dataset rows_in_use;
  MeasuredTableAppender measured;
};

LiveArchive::LiveArchive(const std::filesystem::path& path, Target target, MPI_Comm writers)
    : path_(path),
      target_(target),
      descriptor_(path, O_RDWR),
      file_(hdf5::open_shared_file(path, writers)),
      field_(std::in_place, file_, field_path(target)),
      syncer_(start_ticker(std::chrono::seconds(3), [this] {
        if (unsynced_.exchange(false) && fdatasync(descriptor_) != 0) {
          sync_error_ = errno;
        }
      })) {}

LiveArchive::~LiveArchive() = default;

void LiveArchive::write_series(std::vector<SeriesRow> rows) {
  std::ranges::sort(rows, {}, &SeriesRow::row);
  const std::int64_t most = SeriesBlock::rows_for(field_->width());
  for (std::span<const SeriesRow> left = rows; !left.empty();) {
    std::int64_t count = 1;
    while (count < std::min(most, std::ssize(left)) && left[count].row == left[0].row + count) {
      ++count;
    }
    SeriesBlock block(left[0].row, count, field_->width());
    for (const auto& [row, series] : left.first(count)) {
      block.set_row(row, series);
    }
    block.write(*field_);
    left = left.subspan(count);
    note_write();
  }
}

void LiveArchive::append_points(std::span<const Point> points, std::int64_t first) {
  const std::int64_t end = std::ssize(points);
  tables().backup.write(first, end, [&](std::int64_t row) { return points[row].plan; });
  tables().points.write(first, end, [&](std::int64_t row) { return Point{row, points[row].plan}; });
  // The count must not reach the disk before the rows that it covers.
  sync();
  tables().rows_in_use.write(0, 1, H5T_NATIVE_INT64, &end);
  note_write();
}

bool LiveArchive::write_points(std::span<const Point> points, std::vector<std::int64_t> rows) {
  // Rewriting the rows in a small gap, unchanged, is cheaper than another write for each column.
  constexpr std::int64_t small_gap = 512;
  std::ranges::sort(rows);
  if (!tables().measured.append(points, rows)) {
    return false;
  }
  for (std::size_t next = 0; next < rows.size();) {
    const std::int64_t first = rows[next];
    std::int64_t end = first;
    while (next < rows.size() && rows[next] <= end + small_gap) {
      end = rows[next++] + 1;
    }
    tables().points.write(
        first, end, [&](std::int64_t row) -> auto& { return points[row]; });
    note_write();
  }
  return true;
}

void LiveArchive::write_last_run(const Run& run) {
  Table<Run>& runs = tables().runs;
  runs.write(
      runs.rows() - 1, runs.rows(), [&](std::int64_t) -> auto& { return run; });
  note_write();
}

void LiveArchive::sync() {
  note_write();
  descriptor_.sync();
}

void LiveArchive::close() {
  tables_.reset();
  field_.reset();
  file_.close("close " + path_.string());
}

LiveArchive::Tables& LiveArchive::tables() {
  if (!tables_) {
    tables_ = std::make_unique<Tables>(Tables{{file_, points_path(target_)},
                                              {file_, "/backup/points"},
                                              {file_, "/runs"},
                                              {file_, "/state/points"},
                                              {file_, target_}});
  }
  return *tables_;
}

void LiveArchive::note_write() {
  if (const int reason = sync_error_; reason != 0) {
    throw_file_error("sync", path_, reason);
  }
  unsynced_ = true;
}

}  // namespace kinksweep
