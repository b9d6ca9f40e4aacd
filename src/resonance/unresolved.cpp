#include "resonance/unresolved.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include "resonance/critical_velocity.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

bool all_are_decided(const RefinementEnd& end) {
  return end.failed == 0 && std::ranges::none_of(end.points, [](const ScanPoint& point) {
           return point->is_undecided();
         });
}

const char* mend_of_loose_edges(const RefinementEnd& end) {
  return end.out_of_points || all_are_decided(end)
             ? ""
             : ", among undecided or failed points; raise t_max or rerun them";
}

/// Undecided or failed points, or other kinks that leave, may stand between capture and escape.
const char* why_no_critical_velocity(const RefinementEnd& end) {
  if (end.failed > 0) {
    return "The points with a result do not bracket v_c.";
  }
  if (std::ranges::any_of(end.points, [](const ScanPoint& point) {
        return point.is_open() || point.leaves_otherwise();
      })) {
    return "The points that end as a capture or as a pair do not bracket v_c.";
  }
  return "The v0 axis does not bracket v_c.";
}

void note_windows(const Refinement& settings, const RefinementEnd& end,
                  std::vector<std::string>& notes) {
  if (!end.has_critical_velocity) {
    notes.emplace_back(why_no_critical_velocity(end));
  }
  if (std::ssize(end.windows) < settings.windows) {
    notes.push_back(fmt::format("Found {} of {} windows.", end.windows.size(), settings.windows));
  }
  if (std::ranges::any_of(end.windows, [](const Window& window) {
        return window.is_true() && !window.has_both_edges();
      })) {
    notes.emplace_back("A window runs off the v0 axis; widen the axis.");
  }
  const auto loose = std::ranges::count_if(
      end.windows, [&](const Window& window) { return window.edge_error > settings.tolerance; });
  if (loose > 0) {
    notes.push_back(fmt::format("{} {} an edge not within {:g}{}.", counted(loose, "window"),
                                loose == 1 ? "has" : "have", settings.tolerance,
                                mend_of_loose_edges(end)));
  }
}

void note_changes(const Refinement& settings, const RefinementEnd& end,
                  std::vector<std::string>& notes) {
  const auto is_loose = [&](const Change& change) { return change.error > settings.tolerance; };
  const std::size_t tried = std::min(end.changes.size(), settings.changes());
  if (const auto loose = std::ranges::count_if(end.changes.first(tried), is_loose); loose > 0) {
    notes.push_back(fmt::format("{} of the final state {} not within {:g}{}.",
                                counted(loose, "change"), loose == 1 ? "is" : "are",
                                settings.tolerance, mend_of_loose_edges(end)));
  }
  if (const auto left = std::ranges::count_if(end.changes.subspan(tried), is_loose); left > 0) {
    notes.push_back(fmt::format("{} between narrower stretches {} left; raise refine_windows.",
                                counted(left, "more change"), left == 1 ? "was" : "were"));
  }
}

}  // namespace

std::string unresolved(const ScanSetup& setup, const Refinement& settings,
                       const RefinementEnd& end) {
  std::vector<std::string> notes;
  if (end.out_of_points) {
    notes.push_back(fmt::format("The budget of {} points is spent; raise refine_max_points.",
                                settings.max_points));
  }
  const bool has_windows = setup.resonates() && !is_elastic(setup, end.points);
  if (has_windows) {
    note_windows(settings, end, notes);
  }
  note_changes(settings, end, notes);
  if (end.failed > 0) {
    notes.push_back(fmt::format("{} may hide among the failed points ({}); rerun them.",
                                has_windows ? "Windows" : "Changes", end.failed));
  }
  return fmt::format("{}", fmt::join(notes, " "));
}

}  // namespace kinksweep
