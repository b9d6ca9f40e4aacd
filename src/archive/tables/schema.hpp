#pragma once

#include <string>
#include <type_traits>

#include "archive/contents.hpp"
#include "archive/format.hpp"
#include "archive/tables/column_value.hpp"

namespace kinksweep {

// The rows of the archive's tables, put together from the lists of the records that they hold.

struct ScanRow {
  std::int64_t id = 0;
  /// Holds every parameter of the archive, as NaN where it is not its own.
  Scan scan;
  Refinement refinement;
  FitOptions fit_options;
  /// These follow from the initial data. They are for readers that do not parse `kinks`.
  std::int64_t kinks_in = kink_count(scan.initial);
  bool mirror_pair = is_mirror_pair(scan.initial);
};

struct WindowRow {
  std::int64_t scan = 0;
  Window window;
};

struct ChangeRow {
  std::int64_t scan = 0;
  Change change;
};

struct FitRow {
  std::int64_t scan = 0;
  Fit fit;
  std::string unresolved;
};

/// A row of a measured table, such as an outgoing object.
template <class Row>
struct MeasuredRow {
  /// Its point's row; −1 in a spare row.
  std::int64_t point = -1;
  Row row{};
};

void each_field(Either<PointPlan> auto& plan, auto&& visit) {
  visit("scan", plan.scan);
  visit("v0", plan.v0);
  each_field(plan.numerics, visit);
  visit("t_min", plan.t_min);
  visit("lattice_check", plan.lattice_check);
}

/// The status comes last: it is written last and read first.
void each_field(Either<Point> auto& point, auto&& visit) {
  visit("id", point.id);
  each_field(point.plan, visit);
  each_field(point.result.measured, visit);
  each_table(point.result.measured,
             [&](const std::string& name, auto& rows) { visit(name + "_rows", RowCount{rows}); });
  visit("samples", point.result.samples);
  visit("series_checksum", point.result.series_checksum);
  visit("status", point.result.status);
}

template <class Record>
requires Either<Record, MeasuredRow<decltype(Record::row)>>
void each_field(Record& record, auto&& visit) {
  visit("point", record.point);
  each_field(record.row, visit);
}

void each_field(Either<ScanRow> auto& row, auto&& visit) {
  visit("id", row.id);
  each_field(row.scan.model, [&](const char* name, auto& value) {
    if constexpr (std::is_same_v<std::decay_t<decltype(value)>, std::string>) {
      visit(name, value);
    } else {
      for (auto& parameter : value) {
        visit(parameter_column(parameter.first), parameter.second);
      }
    }
  });
  each_field(row.scan.initial, visit);
  each_field(row.refinement, visit);
  each_field(row.fit_options, visit);
  visit("kinks_in", row.kinks_in);
  visit("mirror_pair", row.mirror_pair);
}

void each_field(Either<WindowRow> auto& row, auto&& visit) {
  visit("scan", row.scan);
  each_field(row.window, visit);
}

void each_field(Either<ChangeRow> auto& row, auto&& visit) {
  visit("scan", row.scan);
  each_field(row.change, visit);
}

void each_field(Either<FitRow> auto& row, auto&& visit) {
  visit("scan", row.scan);
  each_field(row.fit, visit);
  visit("unresolved", row.unresolved);
}

}  // namespace kinksweep
