#include "job/flags.hpp"

#include <fmt/format.h>

#include "job/keys/sections.hpp"
#include "job/keys/sweep.hpp"
#include "job/limits.hpp"
#include "job/plan.hpp"
#include "job/syntax/document.hpp"
#include "support/error.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

// A job with one sweep.
Setting document_of_flags(const Flags& flags, const std::vector<std::string>& overrides) {
  Setting sweep{Setting::Kind::table, "sweep"};
  for (const auto& [key, text] : flags) {
    add_setting(sweep, parse_value(text, plain_key(key), Place::in_flag("--" + key)), key);
  }
  Setting document;
  put_setting(document, std::move(sweep));
  apply_overrides(document, overrides);
  check_sections(document);
  return document;
}

}  // namespace

SinglePoint load_point(const Flags& flags, const std::vector<std::string>& overrides) {
  const Setting document = document_of_flags(flags, overrides);
  refuse_checks_of_a_scan(document);
  std::vector<std::string> repeated_below;
  const Sweep sweep(*document.find("sweep"), repeated_below);
  if (sweep.point_count() != 1 || sweep.refinement.enabled) {
    throw InputError(
        "this is more than one collision; give each parameter one value, or put the sweep in a job "
        "file for `kinksweep run`");
  }
  const Job job = plan_job(document);
  const PlannedScan& planned = job.scans.front();
  return {planned.scan, make_model(planned.scan.model),
          Collision{planned.scan.initial, planned.velocities.front(), job.numerics}, job.warnings};
}

std::vector<ModelSpec> load_models(const Flags& flags, const std::vector<std::string>& overrides) {
  const Setting document = document_of_flags(flags, overrides);
  for (const Setting& item : document.items) {
    if (item.key != "sweep") {
      item.place.refuse("this has no bearing on a model; set only its parameters, as sweep.NAME");
    }
  }
  std::vector<std::string> warnings;
  const ModelGrid grid(read_form(*document.find("sweep"), warnings), warnings);
  if (grid.size() > limits::scans) {
    throw InputError(fmt::format("the axes give {}; shorten them",
                                 over_limit(grid.size(), "models", limits::scans)));
  }
  return grid.specs();
}

}  // namespace kinksweep
