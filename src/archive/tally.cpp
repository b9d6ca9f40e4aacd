#include "archive/tally.hpp"

#include <algorithm>

namespace kinksweep {

Tally tally(const Contents& contents) {
  Tally counts;
  for (const Point& point : contents.points) {
    if (point.plan.lattice_check && point.finished()) {
      ++counts.lattice_checks;
      continue;
    }
    ++counts.total;
    const Result& result = point.result;
    counts.done += result.status == Status::done;
    counts.damaged += point.damaged;
    counts.undecided += result.measured.outcome == Outcome::undecided;
    counts.not_fully_decided += result.measured.is_undecided();
    counts.frozen += result.measured.t_frozen.has_value();
    if (result.status == Status::failed) {
      ++counts.failed;
      counts.failures[result.measured.error.substr(0, result.measured.error.find(':'))].push_back(
          point.id);
    }
  }
  counts.pending = counts.total - counts.done - counts.failed;
  counts.rerun_finished = std::ranges::count_if(contents.rerun, &Point::finished);
  for (const Run& run : contents.runs) {
    counts.computed += run.points;
  }
  const auto analysed = [](const ScanRecord& record) { return record.analysis.has_value(); };
  counts.finished = counts.pending == 0 && contents.rerun.empty() &&
                    std::ranges::all_of(contents.scans, analysed);
  return counts;
}

}  // namespace kinksweep
