#include "sweep/planning.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <numeric>
#include <unordered_set>

#include "archive/builder.hpp"
#include "archive/storage/replacement.hpp"
#include "archive/tally.hpp"
#include "job/keys/numerics.hpp"
#include "job/limits.hpp"
#include "job/scan_index.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"
#include "support/units.hpp"
#include "sweep/refiner.hpp"

namespace kinksweep {
namespace {

void require_same_numerics(const Numerics& stored, const Numerics& job) {
  std::vector<std::string> before = settings_of(stored);
  std::vector<std::string> after = settings_of(job);
  for (std::size_t key = before.size(); key-- > 0;) {
    if (before[key] == after[key]) {
      before.erase(before.begin() + key);
      after.erase(after.begin() + key);
    }
  }
  if (!after.empty()) {
    throw InputError(fmt::format(
        "the job has {}, but the archive was made with {}, and the results would not be "
        "comparable; restore the job, give it a new archive with -o, or redo some points with "
        "kinksweep rerun --set",
        fmt::join(after, ", "), fmt::join(before, ", ")));
  }
}

// A point that has stopped too soon for the backdrop is computed again.
void make_run_until(double until, Point& point) {
  PointPlan& plan = point.plan;
  if (!plan.numerics.stop_early || plan.t_min >= until) {
    return;
  }
  const double t_max = plan.numerics.lattice.t_max;
  if (point.finished() && point.result.measured.t_end >= t_max) {
    return;
  }
  if (point.result.status == Status::pending ||
      (point.result.status == Status::done && point.result.measured.t_end < until)) {
    point.result = {};
    plan.numerics.stop_early = until < t_max;
    plan.t_min = until < t_max ? until : 0;
  }
}

/// What laying a job over an archive has found.
struct Overlap {
  /// Pending points that the job asks for.
  std::int64_t wanted = 0;
  /// Scans of the job that the archive has, and those of them that it writes otherwise.
  std::int64_t scans = 0;
  std::int64_t twins = 0;
};

// The id of the known point that is nearest to `axis_value`, if that is only a rounding of it.
std::optional<std::int64_t> point_near(const std::map<double, std::int64_t>& known,
                                       double axis_value, double rounding) {
  const auto first = known.lower_bound(axis_value - rounding);
  const auto end = known.upper_bound(axis_value + rounding);
  const auto nearest = std::ranges::min_element(
      first, end, {}, [&](const auto& entry) { return std::abs(entry.first - axis_value); });
  return nearest == end ? std::nullopt : std::optional(nearest->second);
}

// Returns how many of the scan's pending points the job asks for. Its new points join `ids`.
std::int64_t adopt_scan(Contents& contents, std::int64_t scan, std::vector<std::int64_t>& ids,
                        const PlannedScan& planned) {
  ScanRecord& record = contents.scans[scan];
  if (record.refinement != planned.refinement) {
    record.refinement = planned.refinement;
    record.analysis.reset();
  }
  std::map<double, std::int64_t> known;
  std::int64_t wanted = 0;
  for (const std::int64_t id : ids) {
    if (const Point& point = contents.points[id]; !point.plan.lattice_check) {
      known.emplace(point.plan.v0, id);
    } else {
      wanted += !point.finished() && planned.refinement.lattice_error;
    }
  }
  const double rounding = velocity_rounding(planned.velocities);
  std::unordered_set<std::int64_t> named;
  const auto point_at = [&](double axis_value, bool stop_early) -> Point& {
    throw_if_interrupted();
    const std::int64_t id =
        point_near(known, axis_value, rounding).value_or(std::ssize(contents.points));
    if (id == std::ssize(contents.points)) {
      contents.points.push_back({id, {scan, axis_value, contents.numerics}});
      contents.points.back().plan.numerics.stop_early = stop_early;
      known.emplace(axis_value, id);
      ids.push_back(id);
    }
    named.insert(id);
    return contents.points[id];
  };
  for (const double axis_value : planned.velocities) {
    point_at(axis_value, contents.numerics.stop_early);
  }
  for (const auto& [axis_value, until] : planned.backdrop) {
    make_run_until(until, point_at(axis_value, true));
  }
  for (const auto& [axis_value, id] : known) {
    if (const Point& point = contents.points[id]; !point.finished()) {
      record.analysis.reset();
      wanted += point.damaged || planned.refinement.enabled || named.contains(id);
    }
  }
  return wanted;
}

Overlap adopt_scans(Contents& contents, const std::vector<PlannedScan>& scans) {
  WorkPhase phase("scans planned", std::ssize(contents.scans) + std::ssize(scans));
  auto ids = points_by_scan(contents);
  contents.points.reserve(
      std::transform_reduce(scans.begin(), scans.end(), std::size_t{}, std::plus(),
                            [](const PlannedScan& planned) { return planned.velocities.size(); }));
  ScanIndex stored;
  for (const ScanRecord& record : contents.scans) {
    stored.add(record.scan);
    phase.advance();
  }
  Overlap overlap;
  for (const PlannedScan& planned : scans) {
    const std::optional<std::int64_t> known = stored.find(planned.scan, planned.velocities);
    const std::int64_t scan = known.value_or(std::ssize(contents.scans));
    if (known) {
      ++overlap.scans;
      overlap.twins += contents.scans[scan].scan != planned.scan;
    } else {
      contents.scans.push_back({planned.scan});
      ids.emplace_back();
    }
    overlap.wanted += adopt_scan(contents, scan, ids[scan], planned);
    phase.advance();
  }
  return overlap;
}

// A rerun can leave a fitted scan with something new to refine.
void reopen_refinements(Contents& contents) {
  const auto ids = points_by_scan(contents);
  WorkPhase phase("refinements checked", std::ssize(ids));
  for (std::size_t scan = 0; scan < ids.size(); ++scan, phase.advance()) {
    if (contents.scans[scan].analysis && !next_round(contents, ids[scan]).requests.empty()) {
      contents.scans[scan].analysis.reset();
    }
  }
}

}  // namespace

std::filesystem::path default_archive(const std::filesystem::path& job_file) {
  return job_file.stem() += ".h5";
}

std::filesystem::path resolve_archive(const std::filesystem::path& archive) {
  if (!archive.has_filename()) {
    throw InputError(fmt::format("\"{}\" names no file; give the archive a name such as sweep.h5",
                                 archive.string()));
  }
  std::filesystem::path path = follow_links(archive);
  if (!is_directory(path.parent_path())) {
    throw InputError(
        fmt::format("there is no folder {} for the archive; create it, or mend the path",
                    path.parent_path().string()));
  }
  if (exists(path)) {
    const ArchiveReader refuses_other_files(archive);
  }
  return path;
}

RunPlan plan_run(Contents stored, const Job& job) {
  RunPlan plan{.contents = std::move(stored), .master_writes = job.master_writes};
  Contents& contents = plan.contents;
  assert(contents.lost_points.empty());
  require_same_numerics(contents.numerics, job.numerics);
  const bool outdated = has_damage(contents) || !contents.rerun.empty() ||
                        contents.title != job.title || contents.master_writes != job.master_writes;
  if (!contents.rerun.empty()) {
    plan.notes.emplace_back("this ends an interrupted rerun, keeping the points that it finished");
    merge_rerun(contents);
  }
  contents.title = job.title;
  contents.master_writes = job.master_writes;
  const std::int64_t stored_scans = std::ssize(contents.scans);
  const Overlap overlap = adopt_scans(contents, job.scans);
  plan.strangers = overlap.scans == 0 ? stored_scans : 0;
  if (const std::int64_t twins = job.twins + overlap.twins; twins > 0) {
    plan.notes.push_back(fmt::format(
        "taken for an earlier scan, from which only rounding or a formula's spelling differs: {}",
        counted(twins, "scan")));
  }
  reopen_refinements(contents);
  require_size_within_limit(contents);

  const Tally counts = tally(contents);
  if (counts.damaged > 0) {
    plan.notes.push_back("computing again: " + counted(counts.damaged, "damaged point"));
  }
  if (counts.pending > overlap.wanted) {
    plan.notes.push_back(fmt::format("also running {} that the archive holds and this job lacks",
                                     counted(counts.pending - overlap.wanted, "pending point")));
  }
  plan.writes = outdated || !counts.finished;
  return plan;
}

RunPlan plan_run_into(const std::filesystem::path& archive, bool is_named, const Job& job,
                      SeriesCheck check) {
  if (!exists(archive)) {
    return plan_run({.numerics = job.numerics}, job);
  }
  Contents stored = read_archive(archive, check);
  require_mendable(stored, archive);
  RunPlan plan = plan_run(std::move(stored), job);
  if (!plan.writes && check != SeriesCheck::none) {
    plan = {};
    plan = plan_run(read_archive(archive, SeriesCheck::all), job);
  }
  if (!is_named && plan.strangers > 0) {
    plan.notes.push_back(fmt::format(
        "warning: this job is joining {}, and shares no scan with the {} there; if that is another "
        "job's archive, give this one its own with -o",
        archive.string(), counted(plan.strangers, "scan")));
  }
  return plan;
}

void require_mendable(const Contents& contents, const std::filesystem::path& archive) {
  if (!contents.lost_points.empty()) {
    throw std::runtime_error(fmt::format(
        "point {} is damaged and so is its backup; {} saves the others, and running the job again "
        "computes what was lost",
        contents.lost_points.front(), repair_command(archive)));
  }
}

void require_size_within_limit(const Contents& contents) {
  // Merging a rerun makes every row as wide as its longest.
  const double widening = sizeof(float) * static_cast<double>(contents.points.size()) *
                          static_cast<double>(series_width(contents.rerun));
  const double bytes = archive_bytes(contents, refinement_budget(contents)) + widening;
  if (bytes > limits::archive_bytes) {
    throw InputError(
        fmt::format("the archive could grow to {}; raise lattice.sample_interval, or split the "
                    "points among several archives",
                    over_limit(bytes / 1e12, "TB", limits::archive_bytes / 1e12)));
  }
}

}  // namespace kinksweep
