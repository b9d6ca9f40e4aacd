#include "archive/tables/table_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <stdexcept>

#include "archive/hdf5/attributes.hpp"
#include "archive/series.hpp"
#include "archive/tables/measured_tables.hpp"
#include "archive/tables/scan_tables.hpp"
#include "archive/tables/table.hpp"
#include "support/phase.hpp"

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

bool clock_is_intact(hid_t file, double interval) {
  const hdf5::Dataset clock(file, "/center/time");
  std::vector<double> times(clock.rows() * clock.width());
  clock.read(0, clock.rows(), H5T_NATIVE_DOUBLE, times.data());
  double sample = 0;
  return std::ranges::all_of(times, [&](double time) { return time == interval * sample++; });
}

class TableReader {
 public:
  TableReader(hid_t file, bool salvaging) : file_(file), salvaging_(salvaging) {}

  Contents read() {
    read_root();
    ScanCopies scans;
    attempt("/scans", [&] { scans.first = read_scan_table(file_, "/scans"); });
    attempt("/backup/scans", [&] { scans.backup = read_scan_table(file_, "/backup/scans"); });
    merge_scans(std::move(scans), salvaging_, contents_);
    attempt("/points", [this] { read_points(); });
    attempt("/backup/points", [this] { restore_plans(); });
    note_lost_points();
    read_measured(Target::sweep);
    if (!attempt("the windows and fits", [this] { read_analyses(file_, contents_); })) {
      std::ranges::for_each(contents_.scans, [](ScanRecord& record) { record.analysis.reset(); });
    }
    attempt("/rerun", [this] { read_rerun(); });
    attempt("/runs", [this] { read_runs(); });
    attempt("/center/time", [this] {
      if (!clock_is_intact(file_, contents_.numerics.lattice.sample_interval)) {
        contents_.damaged_parts.emplace_back("/center/time");
      }
    });
    return std::move(contents_);
  }

 private:
  bool attempt(const char* part, const std::function<void()>& step) {
    try {
      step();
      return true;
    } catch (const std::runtime_error&) {
      if (!salvaging_) {
        throw;
      }
      contents_.damaged_parts.emplace_back(part);
      return false;
    }
  }

  void read_root() {
    contents_.title = hdf5::text_attribute(file_, "title").value_or("");
    contents_.master_writes = hdf5::number_attribute(file_, "master_writes") != 0;
    std::vector<std::string> columns;
    if (!attempt("/points", [&] { columns = listed_columns(file_, "/points"); })) {
      columns = listed_columns(file_, "/backup/points");
    }
    read_attributes(file_, contents_.numerics,
                    [&](const char* name) { return std::ranges::count(columns, name) > 0; });
  }

  void read_points() {
    std::int64_t count = 0;
    attempt("/state", [&] { count = rows_in_use(file_); });
    Table<Point> table(file_, points_path(Target::sweep));
    std::int64_t first_spare = table.rows();
    std::int64_t finished_end = 0;
    contents_.points.reserve(table.rows());
    WorkPhase phase("rows read", table.rows());
    table.read([&](std::int64_t row, Point point, bool intact) {
      phase.advance();
      finished_end = intact && point.finished() ? row + 1 : finished_end;
      if (intact && point.result.status == Status::spare) {
        first_spare = std::min(first_spare, row);
      }
      if (!intact) {
        point.plan = {};
      }
      contents_.points.push_back(checked_point(std::move(point), intact));
    });
    // A run may have added points since the count was first read.
    if (count < 1 || count > first_spare ||
        (finished_end > count && finished_end > rows_in_use(file_))) {
      contents_.damaged_parts.emplace_back("/state/points");
      count = first_spare;
    }
    contents_.points.resize(count);
  }

  void restore_plans() {
    std::vector<Point>& points = contents_.points;
    Table<PointPlan> backup(file_, "/backup/points");
    if (backup.rows() < std::ssize(points)) {
      throw std::runtime_error("/backup/points has too few rows");
    }
    if (points.empty()) {
      points.resize(backup.rows(), {.damaged = true});
    }
    std::size_t first_spare = points.size();
    WorkPhase phase("backup rows read", backup.rows());
    backup.read([&](std::size_t row, const PointPlan& plan, bool intact) {
      phase.advance();
      if (row >= points.size()) {
        return;
      }
      if (!intact) {
        contents_.damaged_parts.push_back(fmt::format("row {} of /backup/points", row));
      } else if (points[row].plan.scan < 0) {
        points[row].plan = plan;
        first_spare = plan.scan < 0 ? std::min(first_spare, row) : first_spare;
      }
    });
    points.resize(first_spare);
  }

  void note_lost_points() {
    for (std::int64_t id = 0; id < std::ssize(contents_.points); ++id) {
      Point& point = contents_.points[id];
      point.id = id;
      const std::int64_t scan = point.plan.scan;
      if (scan < 0 || scan >= std::ssize(contents_.scans) || is_lost(contents_.scans[scan])) {
        point.plan = {};
        mark_damaged(point);
        contents_.lost_points.push_back(id);
      }
    }
  }

  void read_measured(Target target) {
    std::vector<Point>& points = contents_.points_of(target);
    if (!attempt("the measured tables", [&] { read_measured_tables(file_, target, points); })) {
      std::ranges::for_each(points, mark_damaged);
    }
  }

  void read_rerun() {
    if (!hdf5::exists(file_, "/rerun")) {
      return;
    }
    Table<Point>(file_, points_path(Target::rerun))
        .read([&](std::int64_t /*row*/, Point point, bool intact) {
          Point& stored = contents_.rerun.emplace_back(checked_point(std::move(point), intact));
          if (stored.damaged) {
            stored.plan = {};
          }
        });
    read_measured(Target::rerun);
  }

  // Its rows have no checksum, but none is ever written without these texts.
  void read_runs() {
    Table<Run>(file_, "/runs").read([&](std::int64_t row, Run run, bool /*intact*/) {
      if (run.command.empty() || run.started.empty() || run.ending.empty() ||
          (run.command == "run" && run.job_text.empty())) {
        contents_.damaged_parts.push_back(fmt::format("row {} of /runs", row));
        for (std::string* text : {&run.command, &run.started, &run.ending, &run.job_text}) {
          *text = text->empty() ? "(lost)" : *text;
        }
      }
      contents_.runs.push_back(std::move(run));
    });
  }

  hid_t file_;
  bool salvaging_;
  Contents contents_;
};

}  // namespace

Contents read_tables(hid_t file, bool salvaging) { return TableReader(file, salvaging).read(); }

}  // namespace kinksweep
