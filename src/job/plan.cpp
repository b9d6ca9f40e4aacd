#include "job/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <set>

#include "job/checks/checks.hpp"
#include "job/checks/lattice_checks.hpp"
#include "job/keys/numerics.hpp"
#include "job/keys/sections.hpp"
#include "job/keys/sweep.hpp"
#include "job/limits.hpp"
#include "job/scan_index.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

std::vector<Sweep> read_sweeps(const Setting& document, std::vector<std::string>& warnings) {
  std::vector<Sweep> sweeps;
  if (const Setting* tables = document.find("sweep")) {
    for (const Setting* table : tables->each()) {
      sweeps.emplace_back(*table, warnings);
    }
  }
  if (sweeps.empty()) {
    document.place.refuse("the job has no sweep; add a [[sweep]] with pair, a2, c2 and v0");
  }
  return sweeps;
}

void check_job_size(const std::vector<Sweep>& sweeps, const Lattice& lattice) {
  double scans = 0;
  double points = 0;
  for (const Sweep& sweep : sweeps) {
    scans += sweep.scan_count();
    points += sweep.point_count();
    const double bytes = points * static_cast<double>(sample_count(lattice) * sizeof(float));
    const auto limit = [&](double value, std::string_view unit, double most,
                           std::string_view mend) {
      if (value > most) {
        sweep.table.place.refuse(fmt::format("this sweep brings the job to {}; {}",
                                             over_limit(value, unit, most), mend));
      }
    };
    limit(points, "points", limits::points, "shorten the axes or split the job");
    limit(scans, "scans", limits::scans, "shorten the axes or split the job");
    limit(bytes / 1e12, "TB of archive", limits::archive_bytes / 1e12,
          "raise lattice.sample_interval or split the job");
  }
}

// Collects the scans of a job. A scan that several sweeps name gets all their velocities.
class ScanList {
 public:
  explicit ScanList(std::vector<PlannedScan>& scans) : scans_(scans) {}

  void add(const Scan& scan, const std::vector<double>& velocities, const Sweep& sweep) {
    const std::optional<std::int64_t> known = index_.find(scan, velocities);
    if (known) {
      merge(scans_[*known], velocities, sweep.refinement);
      twins_ += scans_[*known].scan != scan;
    } else {
      index_.add(scan);
      scans_.push_back({scan, velocities, sweep.refinement});
    }
    PlannedScan& planned = known ? scans_[*known] : scans_.back();
    if (sweep.backdrop) {
      for (const double v0 : sweep.backdrop->v0.values()) {
        double& until = planned.backdrop[v0];
        until = std::max(until, sweep.backdrop->until);
      }
    }
  }

  // Once, at the end, since a generated job may give each velocity a sweep of its own.
  void sort_velocities() {
    for (PlannedScan& planned : scans_) {
      std::vector<double>& all = planned.velocities;
      std::sort(all.begin(), all.end());
      all.erase(std::unique(all.begin(), all.end()), all.end());
      planned.refinement.backdrop = static_cast<int>(planned.backdrop.size());
    }
  }

  /// How many scans were taken for an earlier one that is written otherwise.
  [[nodiscard]] std::int64_t twins() const { return twins_; }

 private:
  static void merge(PlannedScan& planned, const std::vector<double>& velocities,
                    const Refinement& refinement) {
    if (refinement.enabled && planned.refinement.enabled && refinement != planned.refinement) {
      throw KeyError("refine",
                     "an earlier sweep refines the same scan with other settings; make them agree");
    }
    if (refinement.enabled) {
      planned.refinement = refinement;
    }
    planned.velocities.insert(planned.velocities.end(), velocities.begin(), velocities.end());
  }

  std::vector<PlannedScan>& scans_;
  ScanIndex index_;
  std::int64_t twins_ = 0;
};

// Returns the first warning about each key, since a grid would repeat it for every scan.
std::map<std::string, std::string> add_sweep(const Sweep& sweep, const Numerics& numerics,
                                             ScanList& scans, WorkPhase& phase) {
  std::map<std::string, std::string> warnings;
  const std::vector<double> velocities = sweep.v0.values();
  for (const ModelSpec& spec : sweep.models.specs()) {
    const auto model = cached_model(spec);
    for (const InitialData& initial : sweep.starts.initial_data(spec.parameters)) {
      const Scan scan{spec, initial};
      warnings.merge(check_scan(*model, scan, velocities, numerics));
      scans.add(scan, velocities, sweep);
      phase.advance();
    }
  }
  return warnings;
}

}  // namespace

Job plan_job(const Setting& document) {
  check_sections(document);
  Job job;
  job.title = read_title(document);
  job.numerics = read_numerics(document, {}, job.warnings);
  job.master_writes = read_master_writes(document);
  const std::vector<Sweep> sweeps = read_sweeps(document, job.warnings);
  const Setting* current = &sweeps.front().table;
  try {
    check_lattice(job.numerics.lattice);
    check_job_size(sweeps, job.numerics.lattice);
    ScanList scans(job.scans);
    WorkPhase phase("scans checked", std::llround(std::transform_reduce(
                                         sweeps.begin(), sweeps.end(), 0.0, std::plus(),
                                         std::mem_fn(&Sweep::scan_count))));
    for (const Sweep& sweep : sweeps) {
      current = &sweep.table;
      for (const auto& [key, warning] : add_sweep(sweep, job.numerics, scans, phase)) {
        job.warnings.push_back(place_of_key(key, document, sweep.table).says(warning));
      }
    }
    scans.sort_velocities();
    job.twins = scans.twins();
  } catch (const KeyError& error) {
    place_of_key(error.key(), document, *current).refuse(error.what());
  }
  std::set<std::string> seen;
  std::erase_if(job.warnings, [&](const std::string& text) { return !seen.insert(text).second; });
  return job;
}

}  // namespace kinksweep
