#include "archive/reader.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "archive/attributes.hpp"
#include "archive/measured_tables.hpp"
#include "archive/scan_tables.hpp"
#include "archive/table.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

// A row that a kill cut short fails its checksum too, but is still pending: that is no damage.
Point checked_point(Point point, bool intact) {
  if (!intact && point.result.status == Status::pending) {
    point.result = {};
  } else if (!intact) {
    mark_damaged(point);
  }
  return point;
}

std::int64_t rows_in_use(hid_t file) {
  const hdf5::Dataset counter(file, "/state/points");
  if (counter.width() != 1) {
    throw std::runtime_error("/state/points has the wrong shape");
  }
  std::int64_t count = 0;
  counter.read(0, 1, H5T_NATIVE_INT64, &count);
  return count;
}

void restore_plans(hid_t file, const std::vector<bool>& intact_rows, Contents& contents) {
  Table<PointPlan> backup(file, "/backup/points");
  if (backup.rows() < std::ssize(contents.points)) {
    throw std::runtime_error("/backup/points has too few rows");
  }
  backup.read([&](std::int64_t row, const PointPlan& plan, bool intact) {
    if (row >= std::ssize(contents.points)) {
      return;
    }
    Point& point = contents.points[row];
    point.id = row;
    if (!intact) {
      contents.damaged_parts.push_back(fmt::format("row {} of /backup/points", row));
    }
    if (!intact_rows[row]) {
      point.plan = intact ? plan : PointPlan{};
    }
    if (point.plan.scan < 0 || point.plan.scan >= std::ssize(contents.scans)) {
      point.plan = {};
      mark_damaged(point);
      contents.lost_points.push_back(row);
    }
  });
}

void read_points(hid_t file, Contents& contents) {
  std::int64_t count = rows_in_use(file);
  Table<Point> table(file, points_path(Target::sweep));
  std::vector<bool> intact_rows;
  std::int64_t first_spare = table.rows();
  std::int64_t finished_end = 0;
  contents.points.reserve(table.rows());
  table.read([&](std::int64_t row, Point point, bool intact) {
    finished_end = intact && point.finished() ? row + 1 : finished_end;
    if (intact && point.result.status == Status::spare) {
      first_spare = std::min(first_spare, row);
    }
    contents.points.push_back(checked_point(std::move(point), intact));
    intact_rows.push_back(intact);
  });
  // A run may have added points since the count was first read.
  if (count < 1 || count > first_spare ||
      (finished_end > count && finished_end > rows_in_use(file))) {
    contents.damaged_parts.emplace_back("/state/points");
    count = first_spare;
  }
  contents.points.resize(count);
  restore_plans(file, intact_rows, contents);
  read_measured_tables(file, Target::sweep, contents.points);
}

void read_rerun(hid_t file, Contents& contents) {
  Table<Point>(file, points_path(Target::rerun))
      .read([&](std::int64_t row, Point point, bool intact) {
        Point& stored = contents.rerun.emplace_back(checked_point(std::move(point), intact));
        stored.rerun_row = row;
        if (stored.damaged) {
          stored.plan = {};
        }
      });
  read_measured_tables(file, Target::rerun, contents.rerun);
}

void check_series(const hdf5::Dataset& field, std::vector<Point>& points) {
  if (field.rows() < std::ssize(points)) {
    throw std::runtime_error("there are fewer series than points");
  }
  const std::int64_t step = SeriesBlock::rows_for(field.width());
  for (std::int64_t first = 0; first < std::ssize(points); first += step) {
    const auto part = std::span(points).subspan(first, std::min(step, std::ssize(points) - first));
    if (std::ranges::none_of(part, &Point::finished)) {
      continue;
    }
    const SeriesBlock block(first, std::ssize(part), field);
    for (std::int64_t row = first; row < first + std::ssize(part); ++row) {
      if (points[row].finished() && !holds_series(block.row(row), points[row].result)) {
        mark_damaged(points[row]);
      }
    }
  }
}

bool clock_is_intact(hid_t file, double interval) {
  const hdf5::Dataset clock(file, "/center/time");
  std::vector<double> times(clock.rows() * clock.width());
  clock.read(0, clock.rows(), H5T_NATIVE_DOUBLE, times.data());
  double sample = 0;
  return std::ranges::all_of(times, [&](double time) { return time == interval * sample++; });
}

Contents read_tables(hid_t file) {
  Contents contents{.title = hdf5::text_attribute(file, "title").value_or(""),
                    .master_writes = hdf5::number_attribute(file, "master_writes") != 0};
  const std::vector<std::string> columns = listed_columns(file, points_path(Target::sweep));
  read_attributes(file, contents.numerics,
                  [&](const char* name) { return std::ranges::count(columns, name) > 0; });
  read_scans(file, contents);
  read_points(file, contents);
  read_analyses(file, contents);
  if (hdf5::exists(file, "/rerun")) {
    read_rerun(file, contents);
  }
  Table<Run>(file, "/runs").read([&](std::int64_t, Run run, bool) {
    contents.runs.push_back(std::move(run));
  });
  if (!clock_is_intact(file, contents.numerics.lattice.sample_interval)) {
    contents.damaged_parts.emplace_back("/center/time");
  }
  return contents;
}

void note_damage(Contents& contents) {
  for (const Point& point : contents.points) {
    if (point.damaged && point.plan.scan >= 0) {
      contents.scans[point.plan.scan].analysis.reset();
    }
  }
  for (const Point& point : contents.rerun) {
    if (point.damaged) {
      contents.damaged_parts.push_back(fmt::format("row {} of /rerun", *point.rerun_row));
    }
  }
}

std::runtime_error unreadable(const std::filesystem::path& path, const std::exception& cause) {
  return std::runtime_error(
      fmt::format("{} cannot be read: {}; restore a copy of it, or run the job into a new archive",
                  path.string(), cause.what()));
}

}  // namespace

ArchiveReader::ArchiveReader(std::filesystem::path path) : path_(std::move(path)) {
  if (access(path_.c_str(), R_OK) != 0) {
    throw InputError(fmt::format("cannot read the archive {}: {}; check the path", path_.string(),
                                 std::strerror(errno)));
  }
  hdf5::initialize();
  const bool is_hdf5 = std::filesystem::is_regular_file(path_) && H5Fis_hdf5(path_.c_str()) > 0;
  if (is_hdf5) {
    try {
      file_ = hdf5::open_file(path_);
    } catch (const std::runtime_error& error) {
      throw unreadable(path_, error);
    }
  }
  if (!is_hdf5 || hdf5::text_attribute(file_, "format") != format_name) {
    throw InputError(fmt::format(
        "{} is not a kinksweep archive, and was left as it is; name another file", path_.string()));
  }
  if (const int version = format_version_of(file_); version > format_version) {
    throw InputError(fmt::format(
        "{} has format version {}, and this program reads up to version {}; use a newer kinksweep",
        path_.string(), version, format_version));
  }
}

Contents ArchiveReader::contents(SeriesCheck check) const {
  try {
    Contents contents = read_tables(file_);
    if (check == SeriesCheck::all) {
      check_series(field(Target::sweep), contents.points);
      if (!contents.rerun.empty()) {
        check_series(field(Target::rerun), contents.rerun);
      }
    }
    note_damage(contents);
    return contents;
  } catch (const std::runtime_error& error) {
    throw unreadable(path_, error);
  }
}

std::optional<std::vector<float>> ArchiveReader::series(const Point& point) const {
  const SeriesBlock block(point.id, 1, field(Target::sweep));
  const std::span<const float> row = block.row(point.id);
  if (!holds_series(row, point.result)) {
    return std::nullopt;
  }
  return std::vector(row.begin(), row.begin() + point.result.samples);
}

}  // namespace kinksweep
