#include "cli/export_tables.hpp"

#include <algorithm>

#include "archive/schema.hpp"
#include "cli/csv_table.hpp"

namespace kinksweep {
namespace {

// The columns that tell which scan a row belongs to.
class ScanColumns {
 public:
  ScanColumns() = default;
  // A formula's parameter may share its name with one of the table's other columns.
  ScanColumns(const Contents& contents, const std::vector<std::string>& taken) {
    for (const std::string& name : parameter_columns(contents)) {
      const bool clashes =
          std::ranges::count(taken, name) > 0 || name.starts_with(parameter_prefix);
      parameters_.emplace_back(name, clashes ? parameter_dataset(name) : name);
    }
  }

  void put_scan(const Scan& scan, const auto& put) const {
    put("model", scan.model.name);
    put("pair", scan.model.name.empty() ? "" : name_of(scan.pair));
    for (const auto& [name, heading] : parameters_) {
      const auto found = scan.model.parameters.find(name);
      put(heading, found == scan.model.parameters.end() ? missing : found->second);
    }
  }

 private:
  std::vector<std::pair<std::string, std::string>> parameters_;
};

template <class Value>
std::optional<Value> only_if(bool applies, Value value) {
  return applies ? std::optional(value) : std::nullopt;
}

auto point_row(const ScanColumns& columns, const Scan& scan, const Point& point) {
  return [&](const auto& put) {
    const Result& result = point.result;
    const Numerics& numerics = point.plan.numerics;
    const bool known = point.plan.scan >= 0;
    put("id", point.id);
    put("scan", only_if(known, point.plan.scan));
    columns.put_scan(scan, put);
    put("v0", point.plan.v0);
    put("status", name_of(result.status));
    put("outcome", result.outcome ? name_of(*result.outcome) : "");
    put("bounces", only_if(result.status == Status::done, result.bounces));
    put("t1", result.bounce_times[0]);
    put("t2", result.bounce_times[1]);
    put("t3", result.bounce_times[2]);
    put("v_out", result.v_out);
    put("energy_error", result.energy_error);
    put("final_sector", result.final_sector);
    put("max_separation", result.max_separation);
    put("t_end", result.t_end);
    put("x0", scan.x0);
    each_field(numerics, [&](const char* name, auto value) { put(name, only_if(known, value)); });
    put("error", result.error);
  };
}

auto scan_row(const ScanColumns& columns, std::int64_t id, const ScanRecord& record) {
  return [&, id](const auto& put) {
    put("scan", id);
    columns.put_scan(record.scan, put);
    put("x0", record.scan.x0);
    put("potential", record.scan.model.potential);
    put("low_vacuum", record.scan.model.low_vacuum);
    put("high_vacuum", record.scan.model.high_vacuum);
    put("refine", record.refinement.enabled);
  };
}

auto window_row(std::int64_t scan, const Window& window) {
  return [&, scan](const auto& put) {
    put("scan", scan);
    put("n", only_if(window.n >= 0, window.n));
    put("bounces", window.bounces);
    put("kind", window.is_true);
    put("v_low", window.v_low);
    put("v_high", window.v_high);
    put("v_center", window.v_center);
    put("t_between", window.t_between);
    put("max_separation", window.max_separation);
    put("edge_error", window.edge_error);
    put("in_fit", window.in_fit);
  };
}

auto fit_row(const ScanColumns& columns, const Scan& scan, const FitRow& row) {
  return [&](const auto& put) {
    each_field(row, [&](std::string_view name, const auto& value) {
      put(name, value);
      if (name == "scan") {
        columns.put_scan(scan, put);
        put("x0", scan.x0);
      }
    });
  };
}

}  // namespace

void export_points(const Contents& contents) {
  const Scan unknown{.model = {.name = ""}, .x0 = missing};
  const ScanColumns columns(contents, CsvTable::names_in(point_row({}, {}, {})));
  CsvTable table(point_row(columns, {}, {}));
  for (const Point& point : contents.points) {
    const std::int64_t scan = point.plan.scan;
    table.print(point_row(columns, scan >= 0 ? contents.scans[scan].scan : unknown, point));
  }
}

void export_scans(const Contents& contents) {
  const ScanColumns columns(contents, CsvTable::names_in(scan_row({}, 0, {})));
  CsvTable table(scan_row(columns, 0, {}));
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    table.print(scan_row(columns, id, contents.scans[id]));
  }
}

void export_windows(const Contents& contents) {
  CsvTable table(window_row(0, {}));
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const auto& analysis = contents.scans[id].analysis) {
      for (const Window& window : analysis->windows) {
        table.print(window_row(id, window));
      }
    }
  }
}

void export_fits(const Contents& contents) {
  const ScanColumns columns(contents, CsvTable::names_in(fit_row({}, {}, {})));
  CsvTable table(fit_row(columns, {}, {}));
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const ScanRecord& record = contents.scans[id]; record.analysis) {
      table.print(fit_row(columns, record.scan, {id, record.analysis->fit, record.unresolved}));
    }
  }
}

}  // namespace kinksweep
