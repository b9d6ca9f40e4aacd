#include "slurm/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/units.hpp"

namespace kinksweep {
namespace {

// The estimate is good to about this factor.
constexpr double caution = 2;
constexpr double usual_job_seconds = 3600;
constexpr std::int64_t spare_minutes = 5;
// With fewer, cores idle through much of the job while the last points end.
constexpr double fewest_points_per_core = 4;

std::int64_t rounded_up(double value) { return std::llround(std::ceil(value)); }

double seconds_on(std::int64_t cores, const Demand& demand) {
  const auto points = static_cast<double>(demand.points);
  return std::ceil(points / static_cast<double>(cores)) * demand.core_seconds / points;
}

// The fewest cores that finish in one job, as far as they can be kept busy.
std::string suggested_flags(const Site& site, const Demand& demand, double job_seconds) {
  const std::int64_t wanted = std::max<std::int64_t>(
      1, rounded_up(std::min(caution * demand.core_seconds / job_seconds,
                             static_cast<double>(demand.points) / fewest_points_per_core)));
  const bool knows_node = site.tasks_per_node || site.cpus_per_task;
  const std::int64_t per_node = site.tasks_per_node.value_or(1) * site.cpus_per_task.value_or(1);
  const std::int64_t nodes = (wanted + per_node - 1) / per_node;
  const double seconds = caution * seconds_on(nodes * per_node, demand);
  std::int64_t minutes = rounded_up(seconds / 60) + spare_minutes;
  if (site.minutes && seconds <= job_seconds) {
    minutes = std::min(minutes, *site.minutes);
  }
  return fmt::format("{} --time {}m",
                     knows_node ? fmt::format("--nodes {}", nodes)
                                : fmt::format("--directive=--ntasks={}", wanted),
                     minutes);
}

}  // namespace

std::vector<std::string> advise_on_size(const Site& site, const Demand& demand) {
  if (demand.points == 0) {
    return {"no point is left to compute"};
  }
  const std::int64_t cores =
      site.nodes.value_or(1) * site.tasks_per_node.value_or(1) * site.cpus_per_task.value_or(1);
  const double seconds = seconds_on(cores, demand);
  const double job_seconds =
      site.minutes ? static_cast<double>(*site.minutes * 60 - site.margin) : usual_job_seconds;
  const std::int64_t jobs = std::max<std::int64_t>(1, rounded_up(seconds / job_seconds));
  std::vector<std::string> lines = {
      fmt::format("up to {}, about {} of core time: {} on {}{}", counted(demand.points, "point"),
                  readable_seconds(demand.core_seconds), readable_seconds(seconds),
                  counted(cores, "core"), site.minutes ? ", in " + counted(jobs, "job") : ""),
      "a size that would finish in one job: " + suggested_flags(site, demand, job_seconds)};
  if (const double each = seconds_on(demand.points, demand); site.minutes && each > job_seconds) {
    lines.push_back(fmt::format(
        "warning: one collision takes about {}, and cannot span two jobs; raise the time",
        readable_seconds(each)));
  } else if (site.minutes && jobs > site.max_jobs) {
    lines.push_back(fmt::format(
        "warning: the chain ends after {}; raise max_jobs, the time or the number of cores",
        counted(site.max_jobs, "job")));
  }
  return lines;
}

}  // namespace kinksweep
