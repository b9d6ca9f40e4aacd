#include <fmt/format.h>

#include <optional>

#include "archive/builder.hpp"
#include "cli/command.hpp"
#include "cli/output/fit_table.hpp"
#include "cli/output/progress_meter.hpp"
#include "farm/stop.hpp"
#include "job/syntax/number.hpp"
#include "support/clock.hpp"
#include "support/error.hpp"
#include "sweep/fitting.hpp"
#include "sweep/sweep_run.hpp"

namespace kinksweep {
namespace {

void add_fit_options(po::options_description& options) {
  auto add = options.add_options();
  add("first", po::value<std::string>()->value_name("N"),
      "the first two-bounce window to use; the lowest found is 1, and absent ones count (default "
      "1)");
  add("last", po::value<std::string>()->value_name("N"),
      fmt::format("the last one (default {})", FitOptions().last).c_str());
  add("true-only", "leave the false windows out");
  add("scan", po::value<std::string>()->value_name("ID"), "fit this scan alone");
  add("dry-run", "print the fits and store nothing; this also works during a run");
}

FitOptions read_fit_options(const po::variables_map& arguments) {
  const auto place = [&](const std::string& name, int fallback) {
    constexpr int most = 1'000'000;
    return arguments.contains(name) ? static_cast<int>(parse_count(
                                          arguments[name].as<std::string>(), "--" + name, 1, most))
                                    : fallback;
  };
  const FitOptions defaults;
  const FitOptions options{place("first", defaults.first), place("last", defaults.last),
                           arguments.contains("true-only")};
  if (options.first > options.last) {
    throw InputError(fmt::format("--first {} lies after the last window to use, {}; raise --last",
                                 options.first, options.last));
  }
  return options;
}

std::string fit_command(const FitOptions& options, std::optional<std::int64_t> scan) {
  return fmt::format("fit --first {} --last {}{}{}", options.first, options.last,
                     options.true_only ? " --true-only" : "",
                     scan ? fmt::format(" --scan {}", *scan) : "");
}

ExitCode fit_archive(const po::variables_map& arguments) {
  const FitOptions options = read_fit_options(arguments);
  const std::filesystem::path given = arguments["archive"].as<std::string>();
  const ArchiveReader refuses_a_missing_file(given);
  const std::filesystem::path archive = resolve_archive(given);
  std::optional<OwnedArchive> owned;
  if (!arguments.contains("dry-run")) {
    catch_file_size_limit();
    owned.emplace(archive, print_warning);
  }
  Contents contents = read_archive(archive, SeriesCheck::if_small);
  require_mendable(contents, archive);
  std::optional<std::int64_t> only;
  if (arguments.contains("scan")) {
    only = parse_count(arguments["scan"].as<std::string>(), "--scan", 0,
                       std::ssize(contents.scans) - 1);
  }

  std::vector<ScanRecord> fitted = refit(contents, options, only);
  if (owned) {
    Run& run = contents.runs.emplace_back(begin_run(fit_command(options, only)));
    run.ending = "finished";
    run.wall_seconds = elapsed_seconds();
    build_archive(*owned, contents);
    for (const std::string& note : contents.notes) {
      fmt::print(stderr, "kinksweep: {}\n", note);
    }
  }
  contents.scans = std::move(fitted);
  print_fits(contents);
  return ExitCode::done;
}

const Registration fit_registration({
    .name = "fit",
    .summary = "Find the windows and the frequency again from an archive's points",
    .usage = "ARCHIVE [--first N] [--last N] [--true-only] [--scan ID] [--dry-run]",
    .example = "kinksweep fit quickstart.h5 --first 2 --last 8 --true-only",
    .positionals = {"archive"},
    .add_options = add_fit_options,
    .run = fit_archive,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
