#include "archive/format.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>
#include <stdexcept>

#include "model/catalog.hpp"

namespace kinksweep {
namespace {

std::vector<std::string> words_in(const std::string& text) {
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), {}};
}

// The backup has none of a user's columns, but a cut tail takes it first.
std::vector<std::string> format_1_scan_members(hid_t file) {
  try {
    return hdf5::members(file, "/backup/scans");
  } catch (const std::runtime_error&) {
    return hdf5::members(file, "/scans");
  }
}

std::vector<std::string> format_1_columns(hid_t file, const std::string& group) {
  const std::string plan =
      "scan v0 dx dt half_width t_max sample_interval energy_tolerance stop_early";
  const std::string point =
      plan +
      " id outcome bounces t1 t2 t3 bounce_times v_out final_sector max_separation t_end "
      "energy_error error samples series_checksum status";
  const std::string scan =
      "id model a2 c2 potential low_vacuum high_vacuum pair x0 refine refine_windows "
      "refine_tolerance refine_max_points fit_first fit_last fit_true_only";
  const std::map<std::string, std::string> tables = {
      {"/points", point},
      {"/rerun/points", point},
      {"/backup/points", plan},
      {"/scans", scan},
      {"/backup/scans", scan},
      {"/windows",
       "scan n bounces kind v_low v_high edge_error v_center t_between max_separation in_fit"},
      {"/fits",
       "scan v_critical v_critical_error windows omega omega_error delta omega_theory "
       "relative_error omega_delocalized_low omega_delocalized_high driver note unresolved"},
      {"/runs",
       "command started job_text overrides program_version program_commit slurm_job_id ranks "
       "threads points failed wall_seconds core_seconds master_seconds ending"}};
  const auto table = tables.find(group);
  std::vector<std::string> names = words_in(table == tables.end() ? "" : table->second);
  if (group.ends_with("/scans")) {
    for (const std::string& name : format_1_scan_members(file)) {
      if (name.starts_with(parameter_prefix)) {
        names.push_back(name);
      }
    }
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

int format_version_of(hid_t file) {
  return static_cast<int>(std::clamp(hdf5::number_attribute(file, "format_version"), 0.0, 1e9));
}

void list_columns(hid_t file, const std::string& group, const std::vector<std::string>& names) {
  hdf5::write_fixed_text(hdf5::open_object(file, group), columns_attribute,
                         fmt::format("{}", fmt::join(names, " ")));
}

std::vector<std::string> listed_columns(hid_t file, const std::string& group) {
  if (format_version_of(file) == 1) {
    return format_1_columns(file, group);
  }
  std::vector<std::string> names = words_in(
      hdf5::text_attribute(hdf5::open_object(file, group), columns_attribute).value_or(""));
  if (names.empty()) {
    throw std::runtime_error(fmt::format("{} does not list its columns", group));
  }
  return names;
}

std::string parameter_column(const std::string& name) {
  static const std::vector<std::string> plain = parameter_names({});
  return std::ranges::count(plain, name) > 0 ? name : std::string(parameter_prefix) + name;
}

}  // namespace kinksweep
