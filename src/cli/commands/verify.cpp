#include <fmt/format.h>

#include <stdexcept>

#include "archive/reader.hpp"
#include "archive/repair.hpp"
#include "cli/command.hpp"
#include "cli/output/advice.hpp"
#include "cli/output/progress_meter.hpp"
#include "farm/stop.hpp"
#include "support/units.hpp"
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

void print_repair(const std::filesystem::path& archive, const Repair& repair) {
  fmt::print("The damaged file is kept as {}\n", repair.original.string());
  if (!repair.contents) {
    fmt::print("lost: every point, so there is no {} now\nRun its job again to compute them.\n",
               archive.string());
    return;
  }
  constexpr std::size_t most_parts = 10;
  for (const std::string& part :
       std::span(repair.damaged_parts).first(std::min(most_parts, repair.damaged_parts.size()))) {
    fmt::print("was damaged: {}\n", part);
  }
  if (repair.damaged_parts.size() > most_parts) {
    fmt::print("was damaged: {}\n",
               counted(std::ssize(repair.damaged_parts) - most_parts, "more part"));
  }
  for (const std::string& note : repair.contents->notes) {
    fmt::print("{}\n", note);
  }
  if (repair.forgotten_points > 0) {
    fmt::print("lost: all of {}; the later ones have new ids\n",
               counted(repair.forgotten_points, "point"));
  }
  if (const auto& ids = repair.points_to_compute; !ids.empty()) {
    fmt::print("lost: the results of {}: {}\n", counted(std::ssize(ids), "point"), listed_ids(ids));
  } else if (repair.forgotten_points == 0) {
    fmt::print("No point of the sweep was lost.\n");
  }
  const Tally counts = tally(*repair.contents);
  print_counts(archive, *repair.contents, counts);
  if (!counts.finished) {
    fmt::print("Run its job again to complete it.\n");
  }
}

// Returns false if there was nothing to repair.
bool repair_and_report(const std::filesystem::path& archive) {
  // Neither a missing file nor a stranger's is locked.
  try {
    const ArchiveReader refuses_other_files(archive);
  } catch (const DamageError&) {
  }
  catch_file_size_limit();
  OwnedArchive owned(canonical(archive), print_warning);
  const std::optional<Repair> repair = repair_archive(owned);
  if (repair) {
    print_repair(archive, *repair);
  }
  return repair.has_value();
}

ExitCode verify_archive(const po::variables_map& arguments) {
  const std::filesystem::path archive = arguments["archive"].as<std::string>();
  if (arguments.contains("repair") && repair_and_report(archive)) {
    return ExitCode::done;
  }
  const Contents contents = read_archive(archive, SeriesCheck::all);
  print_damage(contents);
  print_counts(archive, contents, tally(contents));
  require_mendable(contents, archive);
  if (has_damage(contents)) {
    throw std::runtime_error(
        fmt::format("{} is damaged; {} keeps it and saves what is whole, and running its job again "
                    "computes the rest",
                    archive.string(), repair_command(archive)));
  }
  fmt::print("Every checksum matches.\n");
  return ExitCode::done;
}

const Registration verify_registration({
    .name = "verify",
    .summary = "Check every row and series of an archive against its checksum, or repair it",
    .usage = "ARCHIVE [--repair]",
    .example = "kinksweep verify quickstart.h5",
    .positionals = {"archive"},
    .add_options =
        [](po::options_description& options) {
          options.add_options()(
              "repair",
              "rebuild a damaged archive from what is whole, and keep the original beside it");
        },
    .run = verify_archive,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
