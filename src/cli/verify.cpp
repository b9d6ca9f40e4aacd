#include <fmt/format.h>

#include <stdexcept>

#include "archive/reader.hpp"
#include "cli/advice.hpp"
#include "cli/command.hpp"
#include "sweep/planning.hpp"

namespace kinksweep {
namespace {

void print_damage(const Contents& contents) {
  for (const Point& point : contents.points) {
    if (point.damaged) {
      fmt::print("damaged: point {}\n", point.id);
    }
  }
  for (const std::string& part : contents.damaged_parts) {
    fmt::print("damaged: {}\n", part);
  }
}

ExitCode verify_archive(const po::variables_map& arguments) {
  const std::filesystem::path archive = arguments["archive"].as<std::string>();
  const Contents contents = read_archive(archive, SeriesCheck::all);
  print_damage(contents);
  print_counts(archive, contents, tally(contents));
  require_mendable(contents);
  if (has_damage(contents)) {
    throw std::runtime_error(fmt::format(
        "{} is damaged; run its job again, which computes or rewrites the damaged parts",
        archive.string()));
  }
  fmt::print("Every checksum matches.\n");
  return ExitCode::done;
}

const Registration verify_registration({
    .name = "verify",
    .summary = "Check every row and series of an archive against its checksum",
    .usage = "ARCHIVE",
    .example = "kinksweep verify quickstart.h5",
    .positionals = {"archive"},
    .run = verify_archive,
});

}  // namespace
}  // namespace kinksweep
