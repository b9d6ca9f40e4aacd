#include "resonance/changes.hpp"

#include <algorithm>
#include <functional>

#include "resonance/critical_velocity.hpp"
#include "support/missing.hpp"

namespace kinksweep {
namespace {

/// A bion's fate is chaotic. Where windows share the budget, a change of it counts only between
/// stretches of this part of the axis, and only the few between the widest.
constexpr double least_reach_among_captures = 0.02;
constexpr std::size_t most_among_captures = 2;

double weight_of(const Change& change) { return change.reach_below * change.reach_above; }

void drop_minor_changes(std::span<Change> changes, double axis_length) {
  std::vector<Change*> among_captures;
  for (Change& change : changes) {
    if (change.is_among_captures()) {
      change.sought = std::min(change.reach_below, change.reach_above) >=
                      least_reach_among_captures * axis_length;
      if (change.sought) {
        among_captures.push_back(&change);
      }
    }
  }
  std::ranges::stable_sort(among_captures, std::greater{},
                           [](const Change* change) { return weight_of(*change); });
  for (std::size_t i = most_among_captures; i < among_captures.size(); ++i) {
    among_captures[i]->sought = false;
  }
}

bool is_capture(const ScanPoint& point) { return point->outcome == Outcome::bion; }

bool differ(const ScanPoint& a, const ScanPoint& b) {
  return a->final_state != b->final_state || a->kinks_out != b->kinks_out;
}

bool is_window_edge(const ScanPoint& a, const ScanPoint& b) {
  const ScanPoint& escape = is_capture(a) ? b : a;
  return is_capture(a) != is_capture(b) && escape.leaves_as_pair() && escape->bounces >= 2;
}

Change change_between(const ScanSetup& setup, const ScanPoint& below, const ScanPoint& above) {
  return {.axis_value = (below.axis_value + above.axis_value) / 2,
          .error = (above.axis_value - below.axis_value) / 2,
          .before = below->final_state.value(),
          .after = above->final_state.value(),
          .kinks_before = below->kinks_out.value_or(0),
          .kinks_after = above->kinks_out.value_or(0),
          .sought = !setup.resonates() || !is_window_edge(below, above)};
}

std::vector<Change> changes_along(const ScanSetup& setup, std::span<const ScanPoint> points) {
  std::vector<Change> changes;
  const std::optional<CriticalVelocity> critical = critical_velocity(setup, points);
  const double first_escape = critical && setup.is_plain_pair() ? critical->escaped : infinity;
  const ScanPoint* last = nullptr;
  // Of the captures since the last escape.
  const ScanPoint* last_whole = nullptr;
  for (const ScanPoint& point : points) {
    if (point.lacks_final_state()) {
      continue;
    }
    if (last != nullptr && !(is_capture(*last) && is_capture(point)) && differ(*last, point)) {
      changes.push_back(change_between(setup, *last, point));
      changes.back().sought &= point.axis_value != first_escape;
    }
    last = &point;
    if (!is_capture(point)) {
      last_whole = nullptr;
    } else if (!point.stopped_early) {
      if (last_whole != nullptr && differ(*last_whole, point)) {
        changes.push_back(change_between(setup, *last_whole, point));
      }
      last_whole = &point;
    }
  }
  return changes;
}

}  // namespace

std::vector<Change> find_changes(const ScanSetup& setup, std::span<const ScanPoint> points) {
  std::vector<Change> changes = changes_along(setup, points);
  for (std::size_t i = 0; i < changes.size(); ++i) {
    Change& change = changes[i];
    change.reach_below =
        change.axis_value - (i > 0 ? changes[i - 1].axis_value : points.front().axis_value);
    change.reach_above =
        (i + 1 < changes.size() ? changes[i + 1].axis_value : points.back().axis_value) -
        change.axis_value;
  }
  if (setup.resonates() && !changes.empty()) {
    drop_minor_changes(changes, points.back().axis_value - points.front().axis_value);
  }
  return changes;
}

double widest_gap(std::span<const ScanPoint> points) {
  double gap = 0;
  const ScanPoint* last = nullptr;
  for (const ScanPoint& point : points) {
    if (!point.lacks_final_state()) {
      gap = std::max(gap, last == nullptr ? 0 : point.axis_value - last->axis_value);
      last = &point;
    }
  }
  return gap;
}

std::vector<Change> by_priority(std::vector<Change> changes) {
  std::erase_if(changes, [](const Change& change) { return !change.sought; });
  std::ranges::stable_sort(changes, std::greater{}, weight_of);
  return changes;
}

}  // namespace kinksweep
