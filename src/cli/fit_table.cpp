#include "cli/fit_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "support/units.hpp"

namespace kinksweep {
namespace {

constexpr std::int64_t most_scans_shown = 20;
constexpr std::int64_t most_scans_with_windows = 2;

std::string scan_heading(std::int64_t id, const Scan& scan) {
  std::string text = fmt::format("Scan {}: {}", id, scan.model.name);
  for (const auto& [name, value] : scan.model.parameters) {
    text += fmt::format(", {} = {:.6g}", name, value);
  }
  text += fmt::format(", {}", name_of(scan.initial.pair));
  for (const InitialAxis& axis : initial_axes) {
    if (scan.initial.*axis.member != 0) {
      text += fmt::format(", {} = {:.6g}", axis.name, scan.initial.*axis.member);
    }
  }
  return text;
}

std::string fixed_or_dash(std::optional<double> value, int decimals) {
  return value ? fmt::format("{:.{}f}", *value, decimals) : "-";
}

void print_window_table(const std::vector<Window>& windows) {
  constexpr std::string_view line = "  {:>3}  {:<5} {:>9} {:>9} {:>8} {:>9} {:>8}  {}\n";
  if (std::ranges::count(windows, 2, &Window::bounces) > 0) {
    fmt::print(line, "n", "kind", "v_low", "v_high", "edges +-", "v_center", "T", "in fit");
  }
  std::int64_t others = 0;
  for (const Window& window : windows) {
    if (window.bounces != 2) {
      ++others;
      continue;
    }
    fmt::print(line, window.n ? std::to_string(*window.n) : "-", name_of(window.kind),
               fixed_or_dash(window.v_low, 6), fixed_or_dash(window.v_high, 6),
               window.edge_error ? fmt::format("{:.0e}", *window.edge_error) : "-",
               fixed_or_dash(window.v_center, 6), fixed_or_dash(window.t_between, 2),
               window.in_fit ? "yes" : "no");
  }
  if (others > 0) {
    fmt::print("  Also {} of three or more bounces.\n", counted(others, "window"));
  }
}

void print_frequency(const Fit& fit) {
  fmt::print("  omega = {:.4f} +- {}, delta = {:.3f}, from {}\n", *fit.omega,
             fixed_or_dash(fit.omega_error, 4), *fit.delta, counted(fit.windows, "window"));
  std::string theory = "no localized mode";
  if (fit.omega_theory) {
    theory = fmt::format("localized mode {:.4f}, off by {:.2f} %", *fit.omega_theory,
                         100 * *fit.relative_error);
  }
  if (fit.omega_delocalized_low) {
    theory += fmt::format("; delocalized mode {:.4f} to {:.4f}", *fit.omega_delocalized_low,
                          *fit.omega_delocalized_high);
  }
  fmt::print("  theory: {}; driver: {}\n", theory, fit.driver);
}

void print_scan_fit(const ScanRecord& record, const Fit& fit) {
  if (fit.v_critical) {
    fmt::print("  v_c = {:.6f} +- {:.2g}\n", *fit.v_critical, *fit.v_critical_error);
  }
  if (fit.omega) {
    print_frequency(fit);
  }
  if (!fit.note.empty()) {
    fmt::print("  {}\n", fit.note);
  }
  if (!record.unresolved.empty()) {
    fmt::print("  Unresolved: {}\n", record.unresolved);
  }
}

}  // namespace

void print_fits(const Contents& contents) {
  const std::int64_t fitted = std::ranges::count_if(
      contents.scans, [](const ScanRecord& record) { return record.analysis.has_value(); });
  std::int64_t shown = 0;
  for (std::int64_t id = 0; id < std::ssize(contents.scans) && shown < most_scans_shown; ++id) {
    if (const ScanRecord& record = contents.scans[id]; record.analysis) {
      ++shown;
      fmt::print("{}\n", scan_heading(id, record.scan));
      if (fitted <= most_scans_with_windows) {
        print_window_table(record.analysis->windows);
      }
      print_scan_fit(record, record.analysis->fit);
      fmt::print("\n");
    }
  }
  if (shown < fitted) {
    fmt::print("And {}: kinksweep export ARCHIVE fits lists them all.\n\n",
               counted(fitted - shown, "more scan"));
  }
}

void print_pending_scans(const Contents& contents) {
  std::map<std::int64_t, std::vector<double>> velocities;
  for (const Point& point : contents.rerun.empty() ? contents.points : contents.rerun) {
    if (!point.finished()) {
      velocities[point.plan.scan].push_back(point.plan.v0);
    }
  }
  std::int64_t shown = 0;
  for (const auto& [id, axis] : velocities) {
    if (shown == most_scans_shown) {
      fmt::print("And {}.\n", counted(std::ssize(velocities) - shown, "more scan"));
      return;
    }
    ++shown;
    fmt::print("{}: {}, v0 from {} to {}\n", scan_heading(id, contents.scans[id].scan),
               counted(std::ssize(axis), "point"), std::ranges::min(axis), std::ranges::max(axis));
  }
}

}  // namespace kinksweep
