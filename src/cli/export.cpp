#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "archive/reader.hpp"
#include "cli/command.hpp"
#include "cli/export_tables.hpp"
#include "job/number.hpp"
#include "support/error.hpp"
#include "support/suggestion.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

void export_center(const ArchiveReader& archive, const std::string& point_text) {
  const Contents contents = archive.contents(SeriesCheck::none);
  const Point& point =
      contents.points[parse_count(point_text, "--point", 0, std::ssize(contents.points) - 1)];
  const auto series = point.finished() ? archive.series(point) : std::nullopt;
  if (!series) {
    throw std::runtime_error(
        fmt::format("point {} is {}; run the job again to compute it", point.id,
                    point.finished() || point.damaged ? "damaged" : "pending"));
  }
  if (point.result.status == Status::failed) {
    fmt::print(stderr, "kinksweep: warning: point {} failed, and its series ends there: {}\n",
               point.id, point.result.error);
  }
  fmt::print("t,center\n");
  double sample = 0;
  for (const float center : *series) {
    // As a double, so that it reads back exactly in either precision.
    fmt::print("{},{}\n", contents.numerics.lattice.sample_interval * sample++, double{center});
  }
}

void warn_of_gaps(const Contents& contents, const std::string& table) {
  if (has_damage(contents)) {
    fmt::print(stderr, "kinksweep: warning: damaged results are left out; see kinksweep verify\n");
  }
  const std::int64_t unfitted = std::ranges::count_if(
      contents.scans, [](const ScanRecord& record) { return !record.analysis; });
  if (unfitted > 0 && (table == "windows" || table == "fits")) {
    fmt::print(stderr, "kinksweep: warning: no fit is stored yet for {}; finish the run first\n",
               counted(unfitted, "scan"));
  }
}

ExitCode export_table(const po::variables_map& arguments) {
  const std::map<std::string, void (*)(const Contents&)> tables = {{"points", export_points},
                                                                   {"scans", export_scans},
                                                                   {"windows", export_windows},
                                                                   {"fits", export_fits}};
  const auto& table = arguments["table"].as<std::string>();
  if (table != "center" && !tables.contains(table)) {
    const std::vector<std::string> names = {"points", "scans", "windows", "fits", "center"};
    const auto meant = closest_name(table, names);
    throw InputError(fmt::format("there is no table \"{}\"; {}", table,
                                 meant ? fmt::format("did you mean {}?", *meant)
                                       : fmt::format("choose among {}", fmt::join(names, ", "))));
  }
  if (arguments.contains("point") != (table == "center")) {
    throw InputError("center and --point go together: kinksweep export ARCHIVE center --point ID");
  }
  const ArchiveReader archive(arguments["archive"].as<std::string>());
  if (table == "center") {
    export_center(archive, arguments["point"].as<std::string>());
  } else {
    const Contents contents = archive.contents(SeriesCheck::all);
    warn_of_gaps(contents, table);
    tables.at(table)(contents);
  }
  return ExitCode::done;
}

const Registration export_registration({
    .name = "export",
    .summary = "Print a table of an archive, or one point's centre field, as CSV",
    .usage = "ARCHIVE (points | scans | windows | fits | center --point ID)",
    .example = "kinksweep export quickstart.h5 windows > windows.csv\n"
               "kinksweep export quickstart.h5 center --point 7",
    .positionals = {"archive", "table"},
    .add_options =
        [](po::options_description& options) {
          options.add_options()("point", po::value<std::string>()->value_name("ID"),
                                "the point whose centre field to print");
        },
    .run = export_table,
});

}  // namespace
}  // namespace kinksweep
