#include "sweep/task.hpp"

#include <utility>

#include "statics/model.hpp"
#include "support/clock.hpp"

namespace kinksweep {

std::optional<Report> run_task(const Task& task, const SolverOptions& options) {
  const double start = thread_seconds();
  std::optional<Measurements> measured =
      collide(*cached_model(task.model), task.collision, options);
  if (!measured) {
    return std::nullopt;
  }
  return Report{task.row, result_of(std::move(*measured)), thread_seconds() - start};
}

void store_series(LiveArchive& archive, std::vector<Report>& reports) {
  std::vector<SeriesRow> rows;
  for (const Report& report : reports) {
    if (!report.result.measured.center.empty()) {
      rows.push_back({report.row, report.result.measured.center});
    }
  }
  archive.write_series(std::move(rows));
  for (Report& report : reports) {
    report.result.measured.center = std::vector<float>();
  }
}

}  // namespace kinksweep
