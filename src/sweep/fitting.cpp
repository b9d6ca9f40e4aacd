#include "sweep/fitting.hpp"

#include "support/phase.hpp"
#include "sweep/lattice_check.hpp"
#include "sweep/refiner.hpp"

namespace kinksweep {
namespace {

bool is_complete(const Contents& contents, const std::vector<std::int64_t>& ids) {
  return all_finished(contents, ids) && next_round(contents, ids).requests.empty();
}

}  // namespace

void fit_scan(Contents& contents, const std::vector<std::int64_t>& ids) {
  ScanRecord& record = contents.scans[contents.points[ids.at(0)].plan.scan];
  const ScanSetup setup = setup_of(contents, ids);
  record.analysis = analyse_scan(setup, scan_points(contents, ids), record.fit_options);
  if (record.refinement.lattice_error) {
    add_lattice_errors(setup, lattice_check_of(contents, ids), record.refinement,
                       record.fit_options, *record.analysis);
  }
  if (!all_finished(contents, ids)) {
    record.unresolved = "some points are pending, so this is provisional; run the job again";
  } else if (const NextRound step = next_round(contents, ids); step.requests.empty()) {
    record.unresolved = step.unresolved;
  } else {
    record.unresolved = "the refinement has more points to add; run the job again";
  }
}

void fit_finished_scans(Contents& contents) {
  const auto ids = points_by_scan(contents);
  WorkPhase phase("scans fitted", std::ssize(ids));
  for (std::size_t scan = 0; scan < ids.size(); ++scan, phase.advance()) {
    if (!contents.scans[scan].analysis && is_complete(contents, ids[scan])) {
      fit_scan(contents, ids[scan]);
    }
  }
}

std::vector<ScanRecord> refit(Contents& contents, const FitOptions& options,
                              std::optional<std::int64_t> only) {
  const auto ids = points_by_scan(contents);
  std::vector<ScanRecord> fitted(ids.size());
  WorkPhase phase("scans fitted", std::ssize(ids));
  for (std::int64_t scan = 0; scan < std::ssize(ids); ++scan, phase.advance()) {
    if (only.value_or(scan) != scan) {
      continue;
    }
    ScanRecord& record = contents.scans[scan];
    const bool keeps_fit = record.analysis || is_complete(contents, ids[scan]);
    record.fit_options = options;
    fit_scan(contents, ids[scan]);
    fitted[scan] = record;
    if (!keeps_fit) {
      record.analysis.reset();
    }
  }
  return fitted;
}

}  // namespace kinksweep
