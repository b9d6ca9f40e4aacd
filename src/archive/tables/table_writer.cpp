#include "archive/tables/table_writer.hpp"

#include <algorithm>
#include <vector>

#include "archive/hdf5/attributes.hpp"
#include "archive/series.hpp"
#include "archive/tables/measured_tables.hpp"
#include "archive/tables/scan_tables.hpp"
#include "archive/tables/table.hpp"
#include "support/phase.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

void write_root(hid_t file, const Contents& contents) {
  hdf5::write_attribute(file, "format", format_name);
  hdf5::write_attribute(file, "format_version", format_version);
  hdf5::write_attribute(file, "program_version", program_version());
  hdf5::write_attribute(file, "program_commit", program_commit());
  hdf5::write_attribute(file, "title", contents.title);
  hdf5::write_attribute(file, "master_writes", contents.master_writes);
  write_attributes(file, contents.numerics);
}

Point spare_point() {
  Point point{.result = {.status = Status::spare}};
  each_field(point.plan.numerics, []<class Value>(const char* /*name*/, Value& value) {
    if constexpr (std::is_same_v<Value, double>) {
      value = missing;
    }
  });
  return point;
}

const Point& point_or_spare(const Contents& contents, std::int64_t row, WorkPhase& phase) {
  static const Point spare = spare_point();
  phase.advance();
  return row < std::ssize(contents.points) ? contents.points[row] : spare;
}

void write_backup(hid_t file, const Contents& contents, std::int64_t rows, WorkPhase& phase) {
  hdf5::create_group(file, "/backup");
  write_scans(file, "/backup/scans", contents);
  Table<PointPlan>(file, "/backup/points", rows)
      .write(
          0, rows, [&](std::int64_t row) -> auto& {
            return point_or_spare(contents, row, phase).plan;
          });
}

void write_sweep_points(hid_t file, const Contents& contents, std::int64_t rows, WorkPhase& phase) {
  Table<Point>(file, points_path(Target::sweep), rows)
      .write(
          0, rows, [&](std::int64_t row) -> auto& { return point_or_spare(contents, row, phase); });
  const std::int64_t in_use = std::ssize(contents.points);
  hdf5::create_group(file, "/state");
  hdf5::Dataset::create(file, "/state/points", H5T_NATIVE_INT64, {1})
      .write(0, 1, H5T_NATIVE_INT64, &in_use);
  write_measured_tables(file, Target::sweep, contents.points,
                        rows - std::ranges::count_if(contents.points, &Point::finished));
}

void write_clock(hid_t file, double interval, std::int64_t width) {
  std::vector<double> times(width);
  for (std::size_t sample = 0; sample < times.size(); ++sample) {
    times[sample] = interval * static_cast<double>(sample);
  }
  hdf5::create_group(file, "/center");
  hdf5::Dataset::create(file, "/center/time", H5T_NATIVE_DOUBLE, {times.size()})
      .write(0, width, H5T_NATIVE_DOUBLE, times.data());
}

void write_rerun_points(hid_t file, const std::vector<Point>& points) {
  hdf5::create_group(file, "/rerun");
  write_table(file, points_path(Target::rerun), points);
  write_measured_tables(file, Target::rerun, points,
                        std::ranges::count(points, false, &Point::finished));
}

}  // namespace

// What changes its size least comes first, so that it keeps its place from build to build.
void write_tables(hid_t file, BuildStorage& storage, const Contents& contents, std::int64_t rows,
                  std::int64_t width) {
  WorkPhase phase("rows written", 2 * rows);
  write_root(file, contents);
  storage.begin_tables();
  write_backup(file, contents, rows, phase);
  write_clock(file, contents.numerics.lattice.sample_interval, width);
  storage.begin_page();
  write_scans(file, "/scans", contents);
  write_sweep_points(file, contents, rows, phase);
  write_analyses(file, contents);
  write_table(file, "/runs", contents.runs);
  if (!contents.rerun.empty()) {
    write_rerun_points(file, contents.rerun);
  }
}

}  // namespace kinksweep
