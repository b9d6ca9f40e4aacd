#include "archive/builder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <stdexcept>

#include "archive/attributes.hpp"
#include "archive/descriptor.hpp"
#include "archive/measured_tables.hpp"
#include "archive/reader.hpp"
#include "archive/scan_tables.hpp"
#include "archive/table.hpp"
#include "archive/user_items.hpp"
#include "support/units.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

namespace fs = std::filesystem;

class Builder {
 public:
  Builder(const fs::path& old_file, const fs::path& new_file, const Contents& contents,
          const std::function<void()>& between_blocks)
      : contents_(contents), between_blocks_(between_blocks) {
    if (fs::exists(old_file)) {
      old_.emplace(old_file);
    }
    file_ = hdf5::create_file(new_file);
  }

  std::vector<std::string> build(std::int64_t spare_rows) {
    const std::int64_t rows = std::ssize(contents_.points) + spare_rows;
    write_root();
    write_scans(file_, "/scans", contents_);
    write_points(rows);
    write_measured_tables(file_, Target::sweep, contents_.points,
                          contents_.rerun.empty()
                              ? rows - std::ranges::count_if(contents_.points, &Point::finished)
                              : 0);
    write_analyses(file_, contents_);
    write_table(file_, "/runs", contents_.runs);
    write_clock();
    write_field(Target::sweep, contents_.points, rows);
    // The series lie between the two copies, so that one bad stretch of disk cannot take both.
    write_backup(rows);
    if (!contents_.rerun.empty()) {
      hdf5::create_group(file_, "/rerun");
      write_table(file_, points_path(Target::rerun), contents_.rerun);
      write_measured_tables(file_, Target::rerun, contents_.rerun,
                            std::ranges::count(contents_.rerun, false, &Point::finished));
      write_field(Target::rerun, contents_.rerun, std::ssize(contents_.rerun));
    }
    std::vector<std::string> notes;
    if (old_) {
      notes = copy_user_items(old_->file(), file_);
    }
    file_.close("finish writing");
    return notes;
  }

 private:
  void write_root() {
    hdf5::write_attribute(file_, "format", format_name);
    hdf5::write_attribute(file_, "format_version", format_version);
    hdf5::write_attribute(file_, "program_version", program_version());
    hdf5::write_attribute(file_, "program_commit", program_commit());
    hdf5::write_attribute(file_, "title", contents_.title);
    hdf5::write_attribute(file_, "master_writes", contents_.master_writes);
    write_attributes(file_, contents_.numerics);
  }

  [[nodiscard]] const Point& point_or_spare(std::int64_t row) const {
    static const Point spare = [] {
      Point point{.result = {.status = Status::spare}};
      each_field(point.plan.numerics, []<class Value>(const char* /*name*/, Value& value) {
        if constexpr (std::is_same_v<Value, double>) {
          value = missing;
        }
      });
      return point;
    }();
    return row < std::ssize(contents_.points) ? contents_.points[row] : spare;
  }

  void write_points(std::int64_t rows) {
    Table<Point>(file_, points_path(Target::sweep), rows)
        .write(
            0, rows, [&](std::int64_t row) -> auto& { return point_or_spare(row); });
    const std::int64_t in_use = std::ssize(contents_.points);
    hdf5::create_group(file_, "/state");
    hdf5::Dataset::create(file_, "/state/points", H5T_NATIVE_INT64, {1})
        .write(0, 1, H5T_NATIVE_INT64, &in_use);
  }

  void write_backup(std::int64_t rows) {
    hdf5::create_group(file_, "/backup");
    write_scans(file_, "/backup/scans", contents_);
    Table<PointPlan>(file_, "/backup/points", rows)
        .write(
            0, rows, [&](std::int64_t row) -> auto& { return point_or_spare(row).plan; });
  }

  void write_clock() {
    std::vector<double> times(width_of(Target::sweep));
    for (std::size_t sample = 0; sample < times.size(); ++sample) {
      times[sample] = contents_.numerics.lattice.sample_interval * static_cast<double>(sample);
    }
    hdf5::create_group(file_, "/center");
    hdf5::Dataset::create(file_, "/center/time", H5T_NATIVE_DOUBLE, {times.size()})
        .write(0, std::ssize(times), H5T_NATIVE_DOUBLE, times.data());
  }

  [[nodiscard]] std::int64_t width_of(Target target) const {
    // Points that are yet to be added have the job's numerics.
    return target == Target::rerun
               ? series_width(contents_.rerun)
               : std::max(series_width(contents_.points), sample_count(contents_.numerics.lattice));
  }

  // Writing NaN to the empty rows also claims their place on the disk.
  void write_field(Target target, std::span<const Point> points, std::int64_t rows) {
    const std::int64_t width = width_of(target);
    const auto field =
        hdf5::Dataset::create(file_, field_path(target), H5T_NATIVE_FLOAT,
                              {static_cast<hsize_t>(rows), static_cast<hsize_t>(width)});
    const std::int64_t step = SeriesBlock::rows_for(width);
    for (std::int64_t first = 0; first < rows; first += step) {
      between_blocks_();
      const std::int64_t end = std::min(first + step, rows);
      SeriesBlock block(first, end - first, width);
      copy_series(target, points.first(std::min(end, std::ssize(points))), first, block);
      block.write(field);
    }
  }

  // Copies the series of the finished points from `first` on.
  void copy_series(Target target, std::span<const Point> points, std::int64_t first,
                   SeriesBlock& block) {
    std::optional<SeriesBlock> old_rows;
    for (std::int64_t row = first; row < std::ssize(points); ++row) {
      const Point& point = points[row];
      if (!point.finished()) {
        continue;
      }
      if (target == Target::sweep && point.rerun_row) {
        const SeriesBlock newer(*point.rerun_row, 1, old_field(Target::rerun));
        block.set_row(row, newer.row(*point.rerun_row).first(point.result.samples));
        continue;
      }
      if (!old_rows) {
        const hdf5::Dataset& source = old_field(target);
        old_rows.emplace(row, std::min(source.rows(), std::ssize(points)) - row, source);
      }
      block.set_row(row, old_rows->row(row).first(point.result.samples));
    }
  }

  const hdf5::Dataset& old_field(Target target) {
    auto& field = old_fields_.at(static_cast<std::size_t>(target));
    if (!field) {
      field = old_.value().field(target);
    }
    return *field;
  }

  const Contents& contents_;
  const std::function<void()>& between_blocks_;
  std::optional<ArchiveReader> old_;
  std::array<std::optional<hdf5::Dataset>, 2> old_fields_;
  hdf5::Handle file_;
};

void require_space(const fs::path& path, double bytes) {
  std::error_code unknown;
  const fs::space_info space = fs::space(fs::absolute(path).parent_path(), unknown);
  if (!unknown && space.capacity > 0 && static_cast<double>(space.available) < bytes) {
    throw std::runtime_error(
        fmt::format("not enough space on the disk: it takes {}, and {} is free",
                    readable_bytes(bytes), readable_bytes(static_cast<double>(space.available))));
  }
}

void move_into_place(const fs::path& building, const fs::path& path) {
  Descriptor(building, O_RDWR).sync();
  if (fs::exists(path)) {
    std::error_code unsupported;
    fs::permissions(building, fs::status(path).permissions(), unsupported);
  }
  fs::rename(building, path);
  Descriptor(fs::absolute(path).parent_path(), O_RDONLY).sync();
}

}  // namespace

double archive_bytes(const Contents& contents, std::int64_t spare_rows) {
  constexpr double structure_bytes = 80e3;
  constexpr double point_bytes = 480;
  constexpr double scan_bytes = 2000;
  const auto bytes = [&](std::int64_t rows, std::int64_t width) {
    return static_cast<double>(rows) * (point_bytes + sizeof(float) * static_cast<double>(width));
  };
  const std::int64_t width =
      std::max(series_width(contents.points), sample_count(contents.numerics.lattice));
  return structure_bytes + scan_bytes * static_cast<double>(contents.scans.size()) +
         sizeof(double) * static_cast<double>(width) +
         bytes(std::ssize(contents.points) + spare_rows, width) +
         bytes(std::ssize(contents.rerun), series_width(contents.rerun));
}

void build_archive(const fs::path& path, Contents& contents, std::int64_t spare_rows,
                   const std::function<void()>& between_blocks) {
  if (fs::exists(path) && access(path.c_str(), W_OK) != 0) {
    throw_file_error("write", path, errno);
  }
  const fs::path building = fs::path(path) += ".building";
  std::error_code absent;
  fs::remove(building, absent);
  try {
    require_space(path, archive_bytes(contents, spare_rows));
    for (std::string& note : Builder(path, building, contents, between_blocks).build(spare_rows)) {
      contents.notes.push_back(std::move(note));
    }
    move_into_place(building, path);
  } catch (const std::runtime_error& error) {
    fs::remove(building, absent);
    throw std::runtime_error(fmt::format(
        "cannot write {}: {}. What it held is safe; mend that and run the command again",
        path.string(), error.what()));
  } catch (...) {
    fs::remove(building, absent);
    throw;
  }
  contents.damaged_parts.clear();
  for (Point& point : contents.points) {
    point.damaged = false;
    point.rerun_row.reset();
  }
}

}  // namespace kinksweep
