#pragma once

#include <concepts>
#include <string>
#include <type_traits>

#include "archive/contents.hpp"

// The columns of each table, named once for reading, writing and messages.
// each_field(record, visit) calls visit(name, member) for each of them.

namespace kinksweep {

inline constexpr std::string_view format_name = "kinksweep";
inline constexpr int format_version = 1;

template <class T, class Record>
concept Either = std::same_as<std::remove_const_t<T>, Record>;

/// A text that is overwritten in place, so that its column needs room for any value.
template <class Text>
struct Padded {
  Text& text;
  std::size_t bytes;
};
template <class Text>
Padded(Text&, std::size_t) -> Padded<Text>;

struct ScanRow {
  std::int64_t id = 0;
  /// Holds every parameter of the archive, as NaN where it is not its own.
  Scan scan;
  Refinement refinement;
  FitOptions fit_options;
};

struct WindowRow {
  std::int64_t scan = 0;
  std::string kind;
  Window window;
};

struct FitRow {
  std::int64_t scan = 0;
  Fit fit;
  std::string unresolved;
};

inline constexpr std::string_view parameter_prefix = "parameter_";

inline std::string parameter_dataset(const std::string& name) {
  return name == "a2" || name == "c2" ? name : std::string(parameter_prefix) + name;
}

void each_field(Either<Numerics> auto& numerics, auto&& visit) {
  visit("dx", numerics.lattice.dx);
  visit("dt", numerics.lattice.dt);
  visit("half_width", numerics.lattice.half_width);
  visit("t_max", numerics.lattice.t_max);
  visit("sample_interval", numerics.lattice.sample_interval);
  visit("energy_tolerance", numerics.energy_tolerance);
  visit("stop_early", numerics.stop_early);
}

void each_field(Either<Plan> auto& plan, auto&& visit) {
  visit("scan", plan.scan);
  visit("v0", plan.v0);
  each_field(plan.numerics, visit);
}

/// The status comes last: it is written last and read first.
void each_field(Either<Result> auto& result, auto&& visit) {
  visit("outcome", result.outcome);
  visit("bounces", result.bounces);
  visit("t1", result.bounce_times[0]);
  visit("t2", result.bounce_times[1]);
  visit("t3", result.bounce_times[2]);
  visit("bounce_times", result.bounce_times);
  visit("v_out", result.v_out);
  visit("final_sector", result.final_sector);
  visit("max_separation", result.max_separation);
  visit("t_end", result.t_end);
  visit("energy_error", result.energy_error);
  visit("error", Padded{result.error, Result::error_bytes});
  visit("samples", result.samples);
  visit("series_checksum", result.series_checksum);
  visit("status", result.status);
}

void each_field(Either<Point> auto& point, auto&& visit) {
  visit("id", point.id);
  each_field(point.plan, visit);
  each_field(point.result, visit);
}

void each_field(Either<ScanRow> auto& row, auto&& visit) {
  visit("id", row.id);
  visit("model", row.scan.model.name);
  for (auto& [name, value] : row.scan.model.parameters) {
    visit(parameter_dataset(name), value);
  }
  visit("potential", row.scan.model.potential);
  visit("low_vacuum", row.scan.model.low_vacuum);
  visit("high_vacuum", row.scan.model.high_vacuum);
  visit("pair", row.scan.pair);
  visit("x0", row.scan.x0);
  visit("refine", row.refinement.enabled);
  visit("refine_windows", row.refinement.windows);
  visit("refine_tolerance", row.refinement.tolerance);
  visit("refine_max_points", row.refinement.max_points);
  visit("fit_first", row.fit_options.first);
  visit("fit_last", row.fit_options.last);
  visit("fit_true_only", row.fit_options.true_only);
}

void each_field(Either<WindowRow> auto& row, auto&& visit) {
  visit("scan", row.scan);
  visit("n", row.window.n);
  visit("bounces", row.window.bounces);
  visit("kind", row.kind);
  visit("v_low", row.window.v_low);
  visit("v_high", row.window.v_high);
  visit("edge_error", row.window.edge_error);
  visit("v_center", row.window.v_center);
  visit("t_between", row.window.t_between);
  visit("max_separation", row.window.max_separation);
  visit("in_fit", row.window.in_fit);
}

void each_field(Either<FitRow> auto& row, auto&& visit) {
  visit("scan", row.scan);
  visit("v_critical", row.fit.v_critical);
  visit("v_critical_error", row.fit.v_critical_error);
  visit("windows", row.fit.windows);
  visit("omega", row.fit.omega);
  visit("omega_error", row.fit.omega_error);
  visit("delta", row.fit.delta);
  visit("omega_theory", row.fit.omega_theory);
  visit("relative_error", row.fit.relative_error);
  visit("omega_delocalized_low", row.fit.omega_delocalized_low);
  visit("omega_delocalized_high", row.fit.omega_delocalized_high);
  visit("driver", row.fit.driver);
  visit("note", row.fit.note);
  visit("unresolved", row.unresolved);
}

void each_field(Either<Run> auto& run, auto&& visit) {
  visit("command", run.command);
  visit("started", run.started);
  visit("job_text", run.job_text);
  visit("overrides", run.overrides);
  visit("program_version", run.program_version);
  visit("program_commit", run.program_commit);
  visit("slurm_job_id", run.slurm_job_id);
  visit("ranks", run.ranks);
  visit("threads", run.threads);
  visit("points", run.points);
  visit("failed", run.failed);
  visit("wall_seconds", run.wall_seconds);
  visit("core_seconds", run.core_seconds);
  visit("master_seconds", run.master_seconds);
  visit("ending", Padded{run.ending, 8});
}

}  // namespace kinksweep
