#include "cli/output/fit_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/output/change_list.hpp"
#include "cli/output/error_bars.hpp"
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
  text += scan.initial.kinks.empty() ? fmt::format(", {}", name_of(scan.initial.pair))
                                     : fmt::format(", kinks {}", scan.initial.kinks.text());
  for (const InitialAxis& axis : initial_axes) {
    if (scan.initial.*axis.member != 0) {
      text += fmt::format(", {} = {:.6g}", axis.name, scan.initial.*axis.member);
    }
  }
  return text;
}

std::string error_or_dash(std::optional<double> error) {
  return error ? fmt::format("{:.1e}", *error) : "-";
}

// Where the points do not show a width, the edges would only be the cells of the grid.
std::string edges_of(const Window& window) {
  if (window.has_both_edges() && !window.has_known_width()) {
    return fmt::format("unresolved, width < {:.1e}",
                       *window.v_high - *window.v_low + 2 * window.edge_error.value_or(0));
  }
  const auto edge = [&](std::optional<double> v0) {
    return v0 ? rounded_to(*v0,
                           window.edge_error.value_or(0) + window.edge_lattice_error.value_or(0))
              : "-";
  };
  return fmt::format("{:>10} {:>10} {:>8}", edge(window.v_low), edge(window.v_high),
                     error_or_dash(window.edge_error));
}

// A false window has no lattice error of its own, and moves about as far as the others.
double typical_lattice_error(const ScanAnalysis& analysis) {
  std::optional<double> largest = analysis.fit.v_critical_lattice_error;
  for (const Window& window : analysis.windows) {
    largest = std::max(largest, window.edge_lattice_error);
  }
  return largest.value_or(0);
}

void print_window_table(const ScanAnalysis& analysis, bool has_lattice_errors) {
  // For a format-1 archive, which has stored none for a false window.
  constexpr double usual_center_error = 1e-3;
  // Finer than these, a column is only harder to read.
  constexpr double least_center_error = 1e-6;
  constexpr double least_time_error = 0.1;
  const auto print_line = [&](const std::string& n, std::string_view kind, const std::string& edges,
                              const std::string& lattice, const std::string& center,
                              const std::string& time, const char* in_fit) {
    fmt::print("  {:>3}  {:<5} {:>30}{} {:>10} {:>7}  {}\n", n, kind, edges,
               has_lattice_errors ? fmt::format(" {:>10}", lattice) : "", center, time, in_fit);
  };
  const std::int64_t listed = std::ranges::count(analysis.windows, 2, &Window::bounces);
  if (listed > 0) {
    print_line("n", "kind", "v_low     v_high edges +-", "lattice +-", "v_center", "T", "in fit");
  }
  for (const Window& window : analysis.windows) {
    if (window.bounces == 2) {
      const double center_error =
          window.v_center_error.value_or(window.edge_error.value_or(usual_center_error)) +
          window.edge_lattice_error.value_or(typical_lattice_error(analysis));
      print_line(window.n ? std::to_string(*window.n) : "-", name_of(window.kind), edges_of(window),
                 error_or_dash(window.edge_lattice_error),
                 rounded_to(window.v_center, std::max(center_error, least_center_error)),
                 rounded_to(window.t_between,
                            std::max(window.t_between_error.value_or(0), least_time_error)),
                 window.in_fit ? "yes" : "no");
    }
  }
  if (const std::int64_t others = std::ssize(analysis.windows) - listed; others > 0) {
    fmt::print("  Also {} of three or more bounces.\n", counted(others, "window"));
  }
}

void print_frequency(const Fit& fit) {
  const double omega = fit.omega.value();
  const double error = fit.omega_error.value_or(0);
  fmt::print("  omega = {}\n  from {}", with_errors(omega, error, fit.omega_lattice_error),
             counted(fit.windows, "window"));
  if (fit.delta_error) {
    fmt::print(", with delta = {}", with_error(fit.delta.value(), *fit.delta_error));
  }
  if (fit.omega_spread) {
    const double percent = 100 * *fit.omega_spread / omega;
    fmt::print("; another choice of windows moves omega by up to {} %",
               rounded_to(percent, percent));
  }
  std::string theory = "no localized mode";
  if (fit.omega_theory) {
    theory = fmt::format("localized mode {:.4f}, off by {} %", *fit.omega_theory,
                         rounded_to(100 * fit.relative_error.value(),
                                    100 * (error + fit.omega_lattice_error.value_or(0)) / omega));
  }
  if (fit.omega_delocalized_low) {
    theory += fmt::format("; delocalized mode {:.3f} to {:.3f}", *fit.omega_delocalized_low,
                          *fit.omega_delocalized_high);
  }
  fmt::print("\n  theory: {}; driver: {}\n", theory, fit.driver);
}

bool has_values(const ScanAnalysis& analysis) {
  return analysis.fit.v_critical || !analysis.windows.empty() || !analysis.changes.empty();
}

void print_scan_fit(const ScanRecord& record, const Fit& fit) {
  if (fit.v_critical) {
    fmt::print("  v_c = {}\n",
               with_errors(*fit.v_critical, *fit.v_critical_error, fit.v_critical_lattice_error));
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
  bool lacks_lattice_errors = false;
  const auto ids = points_by_scan(contents);
  for (std::int64_t id = 0; id < std::ssize(contents.scans) && shown < most_scans_shown; ++id) {
    if (const ScanRecord& record = contents.scans[id]; record.analysis) {
      ++shown;
      fmt::print("{}\n", scan_heading(id, record.scan));
      if (fitted <= most_scans_with_windows) {
        print_window_table(*record.analysis, record.refinement.lattice_error);
      }
      print_changes(record.analysis->changes, contents, ids[id]);
      lacks_lattice_errors |= !record.refinement.lattice_error && has_values(*record.analysis);
      print_scan_fit(record, record.analysis->fit);
      fmt::print("\n");
    }
  }
  if (shown < fitted) {
    fmt::print("And {}: kinksweep export ARCHIVE fits lists them all.\n\n",
               counted(fitted - shown, "more scan"));
  }
  if (lacks_lattice_errors) {
    fmt::print(
        "The lattice is not counted in these errors; to count it, run the job with --set "
        "checks.lattice_error=true.\n");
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
