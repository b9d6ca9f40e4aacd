#include "cli/output/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "support/shell.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

std::string rerun_command(const std::filesystem::path& archive) {
  const std::string path = archive.string();
  return "kinksweep rerun " + shell_word(path.starts_with('-') ? "./" + path : path);
}

/// The box that a point's error asks for; nothing if its lattice was at fault instead.
std::optional<double> box_asked_for(const std::string& error) {
  constexpr std::string_view words = "lattice.half_width to ";
  const std::size_t place = error.find(words);
  if (place == std::string::npos) {
    return std::nullopt;
  }
  return std::strtod(error.substr(place + words.size()).c_str(), nullptr);
}

// The same numerics would fail in the same way, so the command halves the finest spacings that
// failed, or widens the box.
void advise_on_failures(const std::filesystem::path& archive, const Contents& contents,
                        const Tally& counts) {
  double dx = infinity;
  double dt = infinity;
  std::optional<double> half_width;
  for (const auto& [reason, ids] : counts.failures) {
    fmt::print("  {} failed, {}: {}\n", counted(std::ssize(ids), "point"), reason, listed_ids(ids));
    for (const std::int64_t id : ids) {
      const Point& point = contents.points[id];
      if (const auto box = box_asked_for(point.result.measured.error)) {
        half_width = std::max(half_width, box);
      } else {
        dx = std::min(dx, point.plan.numerics.lattice.dx);
        dt = std::min(dt, point.plan.numerics.lattice.dt);
      }
    }
  }
  const bool finer = dx < infinity;
  fmt::print("To rerun the failed points {}:\n", finer ? "on a finer lattice" : "in a wider box");
  fmt::print("  {} --failed{}{}\n", rerun_command(archive),
             finer ? fmt::format(" --set lattice.dx={} --set lattice.dt={}", dx / 2, dt / 2) : "",
             half_width ? fmt::format(" --set lattice.half_width={}", *half_width) : "");
}

void advise_on_undecided(const std::filesystem::path& archive, const Contents& contents,
                         const Tally& counts) {
  double t_max = 0;
  for (const Point& point : contents.points) {
    if (point.result.measured.is_undecided() && !point.plan.lattice_check) {
      t_max = std::max(t_max, point.plan.numerics.lattice.t_max);
    }
  }
  fmt::print("To give the {} longer:\n", counted(counts.not_fully_decided, "undecided point"));
  fmt::print("  {} --undecided --set lattice.t_max={}\n", rerun_command(archive), 2 * t_max);
}

}  // namespace

void print_counts(const std::filesystem::path& archive, const Contents& contents,
                  const Tally& counts) {
  fmt::print("{}: {} in {}; {} done, {} failed, {} pending\n", archive.string(),
             counted(counts.total, "point"), counted(std::ssize(contents.scans), "scan"),
             counts.done, counts.failed, counts.pending);
  if (counts.lattice_checks > 0) {
    fmt::print("The lattice check has run {} more.\n", counted(counts.lattice_checks, "point"));
  }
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
  if (counts.not_fully_decided > 0) {
    advise_on_undecided(archive, contents, counts);
  }
  if (counts.frozen > 0) {
    fmt::print(
        "At {}, an object neared the damping, and keeps the velocity and energy that it had then "
        "(t_frozen). For values at t_end, raise lattice.half_width.\n",
        counted(counts.frozen, "point"));
  }
}

std::string listed_ids(const std::vector<std::int64_t>& ids) {
  constexpr std::size_t most = 10;
  const auto shown = std::span(ids).first(std::min(ids.size(), most));
  return fmt::format("{}{}", fmt::join(shown, ", "), ids.size() > most ? ", ..." : "");
}

}  // namespace kinksweep
