#include "cli/output/change_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/output/error_bars.hpp"
#include "support/units.hpp"
#include "sweep/lattice_check.hpp"

namespace kinksweep {
namespace {

constexpr std::size_t most_changes_shown = 20;

std::string state_name(FinalState state, int kinks) {
  const bool says_it_all = kinks == 0 || (state == FinalState::pair && kinks == 2);
  return says_it_all ? std::string(name_of(state)) : counted(kinks, "kink");
}

// A change's error says how well that one edge is known. Whether it is the last depends on the
// spacing beyond it, which refinement leaves as coarse as the axis.
void print_caveat(const Change& last, const std::vector<ScanPoint>& points) {
  const double gap = widest_gap(points);
  fmt::print(
      "  A change need not be a threshold: the decided points lie up to {:.2g} apart, and narrower "
      "stretches of another final state may hide between them.\n",
      gap);
  constexpr double gaps_searched = 5;
  constexpr double points_a_gap = 10;
  const double end = std::min(last.axis_value + gaps_searched * gap, points.back().axis_value);
  const std::int64_t count = std::llround(points_a_gap * (end - last.axis_value) / gap) + 1;
  if (count > 1) {
    fmt::print("  To look beyond the last one, run the job with --set sweep.v0={}:{}:{}\n",
               rounded_to(last.axis_value, gap / points_a_gap), rounded_to(end, gap / points_a_gap),
               count);
  }
}

}  // namespace

void print_changes(const std::vector<Change>& changes, const Contents& contents,
                   std::span<const std::int64_t> ids) {
  std::vector<Change> shown = changes;
  std::erase_if(shown, [](const Change& change) { return !change.sought; });
  if (shown.empty()) {
    return;
  }
  std::ranges::stable_sort(shown, {}, &Change::error);
  shown.resize(std::min(shown.size(), most_changes_shown));
  std::ranges::sort(shown, {}, &Change::axis_value);
  for (const Change& change : shown) {
    fmt::print("  {} -> {} at v0 = {}\n", state_name(change.before, change.kinks_before),
               state_name(change.after, change.kinks_after),
               with_errors(change.axis_value, change.error, change.lattice_error));
  }
  if (const std::int64_t others = std::ssize(changes) - std::ssize(shown); others > 0) {
    fmt::print("  And {} of the final state: kinksweep export ARCHIVE changes lists them all.\n",
               counted(others, "more change"));
  }
  print_caveat(changes.back(), measured_points(scan_points(contents, ids)));
}

}  // namespace kinksweep
