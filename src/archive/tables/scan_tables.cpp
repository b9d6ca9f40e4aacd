#include "archive/tables/scan_tables.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>
#include <utility>

#include "archive/tables/table.hpp"

namespace kinksweep {

ScanRows read_scan_table(hid_t file, const std::string& group) {
  ScanRow blank;
  for (const std::string& column : listed_columns(file, group)) {
    const std::string name =
        column.substr(column.starts_with(parameter_prefix) ? parameter_prefix.size() : 0);
    if (parameter_column(name) == column) {
      blank.scan.model.parameters[name] = missing;
    }
  }
  ScanRows records;
  Table<ScanRow>(file, group, blank).read([&](std::int64_t, ScanRow row, bool intact) {
    std::erase_if(row.scan.model.parameters,
                  [](const auto& parameter) { return std::isnan(parameter.second); });
    records.emplace_back();
    if (intact) {
      records.back() = {std::move(row.scan), row.refinement, row.fit_options};
    }
  });
  return records;
}

void write_scans(hid_t file, const std::string& group, const Contents& contents) {
  const std::vector<std::string> parameters = parameter_columns(contents);
  std::vector<ScanRow> rows;
  for (const ScanRecord& record : contents.scans) {
    rows.push_back({std::ssize(rows), record.scan, record.refinement, record.fit_options});
    for (const std::string& name : parameters) {
      rows.back().scan.model.parameters.try_emplace(name, missing);
    }
  }
  write_table(file, group, rows);
}

void merge_scans(ScanCopies copies, bool salvaging, Contents& contents) {
  auto [first, backup] = std::move(copies);
  first.resize(std::max(first.size(), backup.size()));
  backup.resize(first.size());
  for (std::size_t id = 0; id < first.size(); ++id) {
    if (!first[id] && !backup[id] && !salvaging) {
      throw std::runtime_error(fmt::format("scan {} is damaged, and so is its backup", id));
    }
    if (!first[id] || !backup[id]) {
      contents.damaged_parts.push_back(
          fmt::format("row {} of {}", id, first[id] ? "/backup/scans" : "/scans"));
    }
    const ScanRecord lost{.scan = {.model = {.name = ""}}};
    contents.scans.push_back(first[id].value_or(backup[id].value_or(lost)));
  }
}

void write_analyses(hid_t file, const Contents& contents) {
  std::vector<WindowRow> windows;
  std::vector<ChangeRow> changes;
  std::vector<FitRow> fits;
  for (std::int64_t id = 0; id < std::ssize(contents.scans); ++id) {
    if (const ScanRecord& record = contents.scans[id]; record.analysis) {
      fits.push_back({id, record.analysis->fit, record.unresolved});
      for (const Window& window : record.analysis->windows) {
        windows.push_back({id, window});
      }
      for (const Change& change : record.analysis->changes) {
        changes.push_back({id, change});
      }
    }
  }
  write_table(file, "/windows", windows);
  write_table(file, "/changes", changes);
  write_table(file, "/fits", fits);
}

void read_analyses(hid_t file, Contents& contents) {
  const std::size_t damaged_before = contents.damaged_parts.size();
  const auto usable = [&](const char* table, std::int64_t row, std::int64_t scan, bool intact) {
    if (!intact || scan < 0 || scan >= std::ssize(contents.scans)) {
      contents.damaged_parts.push_back(fmt::format("row {} of {}", row, table));
      return false;
    }
    return true;
  };
  Table<FitRow>(file, "/fits").read([&](std::int64_t row, FitRow fit, bool intact) {
    if (usable("/fits", row, fit.scan, intact)) {
      contents.scans[fit.scan].analysis = {.fit = std::move(fit.fit)};
      contents.scans[fit.scan].unresolved = std::move(fit.unresolved);
    }
  });
  Table<WindowRow>(file, "/windows").read([&](std::int64_t row, WindowRow window, bool intact) {
    if (usable("/windows", row, window.scan, intact) && contents.scans[window.scan].analysis) {
      window.window.resolved = window.window.has_known_width();  // format 1 lacks the column
      contents.scans[window.scan].analysis->windows.push_back(window.window);
    }
  });
  if (format_version_of(file) > 1) {
    Table<ChangeRow>(file, "/changes").read([&](std::int64_t row, ChangeRow change, bool intact) {
      if (usable("/changes", row, change.scan, intact) && contents.scans[change.scan].analysis) {
        contents.scans[change.scan].analysis->changes.push_back(change.change);
      }
    });
  }
  // A damaged row does not tell which scan it belongs to.
  if (contents.damaged_parts.size() > damaged_before) {
    for (ScanRecord& record : contents.scans) {
      record.analysis.reset();
    }
  }
}

}  // namespace kinksweep
