#include "cli/output/export_tables.hpp"

#include <algorithm>

#include "archive/tables/schema.hpp"
#include "cli/output/csv_table.hpp"
#include "job/syntax/text.hpp"

namespace kinksweep {
namespace {

// Scripts read these columns by their place, so any other column follows them. A * stands for the
// models' parameters.
constexpr std::string_view first_of_points =
    "id,scan,model,pair,*,v0,status,outcome,bounces,t1,t2,t3,v_out,energy_error,final_sector,max_"
    "separation,t_end,x0,dx,dt,half_width,t_max,sample_interval,energy_tolerance,stop_early,error,"
    "wobble,wobble_phase,kinks,final_state,kinks_out,oscillons_out,energy_radiated,energy_internal,"
    "energy_kinetic,max_energy_density,scheme,precise,auto_dx,auto_dt,auto_half_width,auto_scale,"
    "t_min,lattice_check";
constexpr std::string_view first_of_scans =
    "scan,model,pair,*,x0,potential,low_vacuum,high_vacuum,refine";
constexpr std::string_view first_of_windows =
    "scan,n,bounces,kind,v_low,v_high,v_center,t_between,max_separation,edge_error,in_fit";
constexpr std::string_view first_of_fits =
    "scan,model,pair,*,x0,v_critical,v_critical_error,windows,omega,omega_error,delta,omega_theory,"
    "relative_error,omega_delocalized_low,omega_delocalized_high,driver,note,unresolved";

// A table whose rows each belong to a scan, and carry its parameters.
class ScanCsv {
 public:
  // A formula's parameter may share its name with one of the table's other columns.
  ScanCsv(const Contents& contents, const CsvRow& sample, std::string_view first) {
    const std::vector<std::string> taken = sample.names();
    std::vector<std::string> leading;
    for (const std::string_view column : split_at(first, ',')) {
      if (column != "*") {
        leading.emplace_back(column);
        continue;
      }
      for (const std::string& name : parameter_columns(contents)) {
        const bool clashes =
            std::ranges::count(taken, name) > 0 || name.starts_with(parameter_prefix);
        parameters_.emplace_back(name,
                                 leading.emplace_back(clashes ? parameter_column(name) : name));
      }
    }
    table_.emplace(with_parameters(sample, {}), leading);
  }

  void print(CsvRow row, const ModelSpec& model) const {
    table_->print(with_parameters(std::move(row), model));
  }

 private:
  [[nodiscard]] CsvRow with_parameters(CsvRow row, const ModelSpec& model) const {
    for (const auto& [name, heading] : parameters_) {
      const auto found = model.parameters.find(name);
      row.put(heading,
              found == model.parameters.end() ? std::nullopt : std::optional(found->second));
    }
    return row;
  }

  std::vector<std::pair<std::string, std::string>> parameters_;
  std::optional<CsvTable> table_;
};

CsvRow row_of_scan(const Scan& scan) {
  CsvRow row;
  row.put("model", scan.model.name);
  row.put_fields(scan.initial);
  return row;
}

CsvRow point_row(const Scan& scan, const Point& point) {
  CsvRow row = row_of_scan(scan);
  row.put_fields(point.result.measured);
  row.put_fields(point.plan);
  if (point.plan.scan < 0) {
    std::ranges::for_each(row.names(), [&](const std::string& name) { row.blank(name); });
  }
  if (point.result.status != Status::done) {
    row.blank("bounces");
  }
  row.put("id", point.id);
  row.put("status", point.result.status);
  return row;
}

CsvRow scan_row(std::int64_t id, const ScanRecord& record) {
  CsvRow row = row_of_scan(record.scan);
  row.put("scan", id);
  row.put("potential", record.scan.model.potential);
  row.put("low_vacuum", record.scan.model.low_vacuum);
  row.put("high_vacuum", record.scan.model.high_vacuum);
  row.put("refine", record.refinement.enabled);
  row.put("kinks_in", std::int64_t{kink_count(record.scan.initial)});
  row.put("mirror_pair", is_mirror_pair(record.scan.initial));
  return row;
}

CsvRow row_of_fields(const auto& record, CsvRow row = {}) {
  row.put_fields(record);
  return row;
}

template <bool OfLatticeCheck>
void export_points(const Contents& contents) {
  const ScanCsv table(contents, point_row({}, {}), first_of_points);
  const Scan unknown;
  for (const Point& point : contents.points) {
    if (point.plan.lattice_check != OfLatticeCheck) {
      continue;
    }
    const Scan& scan = point.plan.scan >= 0 ? contents.scans[point.plan.scan].scan : unknown;
    table.print(point_row(scan, point), scan.model);
  }
}

void export_scans(const Contents& contents) {
  const ScanCsv table(contents, scan_row(0, {}), first_of_scans);
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    table.print(scan_row(id, contents.scans[id]), contents.scans[id].scan.model);
  }
}

void export_windows(const Contents& contents) {
  const ScanCsv table(contents, row_of_fields(WindowRow{}), first_of_windows);
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const auto& analysis = contents.scans[id].analysis) {
      for (const Window& window : analysis->windows) {
        table.print(row_of_fields(WindowRow{id, window}), {});
      }
    }
  }
}

void export_changes(const Contents& contents) {
  const CsvTable table(row_of_fields(ChangeRow{}), {});
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const auto& analysis = contents.scans[id].analysis) {
      for (const Change& change : analysis->changes) {
        table.print(row_of_fields(ChangeRow{id, change}));
      }
    }
  }
}

void export_fits(const Contents& contents) {
  const ScanCsv table(contents, row_of_fields(FitRow{}, row_of_scan({})), first_of_fits);
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const ScanRecord& record = contents.scans[id]; record.analysis) {
      const FitRow fit{id, record.analysis->fit, record.unresolved};
      table.print(row_of_fields(fit, row_of_scan(record.scan)), record.scan.model);
    }
  }
}

template <class Row>
void export_measured(const Contents& contents, std::string_view table_name) {
  const CsvTable table(row_of_fields(MeasuredRow<Row>{}), {});
  for (const Point& point : contents.points) {
    each_table(point.result.measured,
               [&]<class Other>(const char* name, const std::optional<std::vector<Other>>& rows) {
                 if (rows && name == table_name && !point.plan.lattice_check) {
                   for (const Other& row : *rows) {
                     table.print(row_of_fields(MeasuredRow<Other>{point.id, row}));
                   }
                 }
               });
  }
}

}  // namespace

std::vector<ExportedTable> exported_tables() {
  std::vector<ExportedTable> tables = {
      {"points", export_points<false>}, {"scans", export_scans},
      {"windows", export_windows},      {"fits", export_fits},
      {"changes", export_changes},      {"lattice_points", export_points<true>}};
  const Measurements blank;
  each_table(
      blank, [&]<class Row>(const char* name, const std::optional<std::vector<Row>>& /*rows*/) {
        tables.push_back(
            {name, [name](const Contents& contents) { export_measured<Row>(contents, name); }});
      });
  return tables;
}

}  // namespace kinksweep
