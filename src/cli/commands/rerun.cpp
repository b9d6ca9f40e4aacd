#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/farm_command.hpp"
#include "cli/rerun_options.hpp"
#include "sweep/sweep_run.hpp"

namespace kinksweep {
namespace {

SweepCommand read_rerun_command(const po::variables_map& arguments) {
  const RerunRequest request = read_rerun_request(arguments);
  const std::string command = fmt::format("rerun {}", fmt::join(selection_words(request), " "));
  const std::filesystem::path path = arguments["archive"].as<std::string>();
  const ArchiveReader refuses_a_missing_file(path);
  return {path, begin_run(command, request.overrides),
          [request](const auto& archive, SeriesCheck check) {
            return plan_rerun(archive, request, check);
          }};
}

const Registration rerun_registration({
    .name = "rerun",
    .summary = "Compute some of an archive's points again, with other numerics",
    .usage = "ARCHIVE (--failed | --undecided | --point ID...) [--set KEY=VALUE]...",
    .example = "kinksweep rerun sweep.h5 --failed --set lattice.dx=0.005 --set lattice.dt=0.0005\n"
               "kinksweep rerun sweep.h5 --undecided --set lattice.t_max=800",
    .positionals = {"archive"},
    .add_options =
        [](po::options_description& options) {
          add_rerun_options(options);
          add_farm_options(options);
        },
    .run =
        [](const po::variables_map& arguments) { return run_farm(arguments, read_rerun_command); },
    .uses_mpi = true,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
