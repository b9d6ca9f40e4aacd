#include "job/job.hpp"

#include <algorithm>

#include "job/checks/checks.hpp"
#include "job/checks/lattice_checks.hpp"
#include "job/keys/numerics.hpp"
#include "job/keys/sections.hpp"
#include "job/plan.hpp"
#include "job/readings.hpp"
#include "job/syntax/document.hpp"
#include "job/syntax/encoding.hpp"
#include "support/error.hpp"

namespace kinksweep {
namespace {

bool is_initial_axis(std::string_view key) {
  return std::ranges::count(initial_axes, key, &InitialAxis::name) > 0;
}

}  // namespace

Job load_job(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return parse_job(read_text_file(file, "job file"), file.string(), overrides);
}

Job parse_job(const std::string& text, const std::string& name,
              const std::vector<std::string>& overrides) {
  Setting document = parse_document(text, Place::in_file(name));
  apply_overrides(document, overrides);
  Job job = plan_job(document);
  if (const Setting* check = find_in(document, "checks", "lattice_error")) {
    for (PlannedScan& planned : job.scans) {
      planned.refinement.lattice_error = check->boolean();
    }
  }
  job.text = text;
  job.overrides = overrides;
  return job;
}

std::vector<std::string> formula_readings(const Job& job, const std::string& name) {
  Setting document = parse_document(job.text, Place::in_file(name));
  apply_overrides(document, job.overrides);
  return formula_readings(document);
}

CheckedPoint override_point(const Model& model, const Scan& scan, double v0,
                            const Numerics& numerics, const std::vector<std::string>& overrides) {
  Setting document;
  apply_overrides(document, overrides);
  for (const Setting& item : document.items) {
    if (item.key == "sweep" || item.key == "title" || item.key == "v0" || item.key == "kinks" ||
        is_initial_axis(item.key) || scan.model.parameters.contains(item.key)) {
      item.place.refuse(
          "only lattice.*, checks.* and run.* can change for an existing point; for anything else, "
          "edit the job file and run it again");
    }
  }
  check_sections(document);
  refuse_checks_of_a_scan(document);
  CheckedPoint point;
  point.numerics = read_numerics(document, numerics, point.warnings);
  point.master_writes = read_master_writes(document);
  try {
    check_velocity(v0, scan.initial.kinks.empty());
    check_lattice(point.numerics.lattice);
    for (const auto& [key, warning] : check_scan(model, scan, std::array{v0}, point.numerics)) {
      point.warnings.push_back(place_of_key(key, document, {}).says(warning));
    }
  } catch (const KeyError& error) {
    place_of_key(error.key(), document, {}).refuse(error.what());
  }
  return point;
}

}  // namespace kinksweep
