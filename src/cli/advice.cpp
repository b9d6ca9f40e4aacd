#include "cli/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/shell.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

std::string rerun_command(const std::filesystem::path& archive) {
  const std::string path = archive.string();
  return "kinksweep rerun " + shell_word(path.starts_with('-') ? "./" + path : path);
}

// The same numerics would fail in the same way, so the command halves the finest that failed.
void advise_on_failures(const std::filesystem::path& archive, const Contents& contents,
                        const Tally& counts) {
  double dx = infinity;
  double dt = infinity;
  for (const auto& [reason, ids] : counts.failures) {
    fmt::print("  {} failed, {}: {}\n", counted(std::ssize(ids), "point"), reason, listed_ids(ids));
    for (const std::int64_t id : ids) {
      dx = std::min(dx, contents.points[id].plan.numerics.lattice.dx);
      dt = std::min(dt, contents.points[id].plan.numerics.lattice.dt);
    }
  }
  fmt::print("To rerun the failed points on a finer lattice:\n");
  fmt::print("  {} --failed --set lattice.dx={} --set lattice.dt={}\n", rerun_command(archive),
             dx / 2, dt / 2);
}

void advise_on_undecided(const std::filesystem::path& archive, const Contents& contents,
                         const Tally& counts) {
  double t_max = 0;
  for (const Point& point : contents.points) {
    if (point.result.measured.outcome == Outcome::undecided) {
      t_max = std::max(t_max, point.plan.numerics.lattice.t_max);
    }
  }
  fmt::print("To give the {} longer:\n", counted(counts.undecided, "undecided point"));
  fmt::print("  {} --undecided --set lattice.t_max={}\n", rerun_command(archive), 2 * t_max);
}

}  // namespace

void print_counts(const std::filesystem::path& archive, const Contents& contents,
                  const Tally& counts) {
  fmt::print("{}: {} in {}; {} done, {} failed, {} pending\n", archive.string(),
             counted(counts.total, "point"), counted(std::ssize(contents.scans), "scan"),
             counts.done, counts.failed, counts.pending);
  if (!contents.rerun.empty()) {
    fmt::print("A rerun has finished {} of its {}; the old results stand until it ends.\n",
               counts.rerun_finished, counted(std::ssize(contents.rerun), "point"));
  }
}

void print_advice(const std::filesystem::path& archive, const Contents& contents,
                  const Tally& counts) {
  if (counts.failed > 0) {
    advise_on_failures(archive, contents, counts);
  }
  if (counts.undecided > 0) {
    advise_on_undecided(archive, contents, counts);
  }
}

std::string listed_ids(const std::vector<std::int64_t>& ids) {
  constexpr std::size_t most = 10;
  const auto shown = std::span(ids).first(std::min(ids.size(), most));
  return fmt::format("{}{}", fmt::join(shown, ", "), ids.size() > most ? ", ..." : "");
}

}  // namespace kinksweep
