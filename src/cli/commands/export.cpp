#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "archive/reader.hpp"
#include "cli/command.hpp"
#include "cli/output/export_tables.hpp"
#include "job/syntax/number.hpp"
#include "support/error.hpp"
#include "support/suggestion.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

void export_center(const std::filesystem::path& path, const std::string& point_text) {
  Point point;
  std::optional<std::vector<float>> series;
  use_archive(path, [&](const ArchiveReader& archive) {
    const std::vector<Point> points = archive.contents(SeriesCheck::if_small).points;
    point = points[parse_count(point_text, "--point", 0, std::ssize(points) - 1)];
    series = point.finished() ? archive.series(point) : std::nullopt;
    return series || !(point.finished() || point.damaged);
  });
  if (!series && (point.finished() || point.damaged)) {
    throw std::runtime_error(fmt::format("point {} is damaged; run {} and then its job again",
                                         point.id, repair_command(path)));
  }
  if (!series) {
    throw std::runtime_error(
        fmt::format("point {} is pending; run the job again to compute it", point.id));
  }
  if (point.result.status == Status::failed) {
    fmt::print(stderr, "kinksweep: warning: point {} failed, and its series ends there: {}\n",
               point.id, point.result.measured.error);
  }
  fmt::print("t,center\n");
  double sample = 0;
  for (const float center : *series) {
    // As a double, so that it reads back exactly in either precision.
    fmt::print("{},{}\n", point.plan.numerics.lattice.sample_interval * sample++, double{center});
  }
}

void warn_of_gaps(const std::filesystem::path& archive, const Contents& contents,
                  const std::string& table) {
  if (has_damage(contents)) {
    fmt::print(stderr, "kinksweep: warning: damaged results are left out; see {}\n",
               repair_command(archive));
  }
  const std::int64_t unfitted = std::ranges::count_if(
      contents.scans, [](const ScanRecord& record) { return !record.analysis; });
  if (unfitted > 0 && (table == "windows" || table == "fits" || table == "changes")) {
    fmt::print(stderr, "kinksweep: warning: no fit is stored yet for {}; finish the run first\n",
               counted(unfitted, "scan"));
  }
  std::int64_t unmeasured = 0;
  for (const Point& point : contents.points) {
    each_table(point.result.measured, [&](const char* name, const auto& rows) {
      unmeasured += name == table && !rows && point.result.status == Status::done;
    });
  }
  if (unmeasured > 0) {
    fmt::print(
        stderr,
        "kinksweep: warning: no {} were measured for {}; kinksweep rerun computes points anew\n",
        table, counted(unmeasured, "point"));
  }
}

std::vector<std::string> table_names() {
  std::vector<std::string> names;
  for (const ExportedTable& table : exported_tables()) {
    names.push_back(table.name);
  }
  names.emplace_back("center");
  return names;
}

const std::string export_usage =
    fmt::format("ARCHIVE ({} --point ID)", fmt::join(table_names(), " | "));

ExitCode export_table(const po::variables_map& arguments) {
  const std::vector<ExportedTable> tables = exported_tables();
  const auto& table = arguments["table"].as<std::string>();
  const auto found = std::ranges::find(tables, table, &ExportedTable::name);
  if (table != "center" && found == tables.end()) {
    const std::vector<std::string> names = table_names();
    const auto meant = closest_name(table, names);
    throw InputError(fmt::format("there is no table \"{}\"; {}", table,
                                 meant ? fmt::format("did you mean {}?", *meant)
                                       : fmt::format("choose among {}", fmt::join(names, ", "))));
  }
  if (arguments.contains("point") != (table == "center")) {
    throw InputError("center and --point go together: kinksweep export ARCHIVE center --point ID");
  }
  const std::filesystem::path archive = arguments["archive"].as<std::string>();
  if (table == "center") {
    export_center(archive, arguments["point"].as<std::string>());
  } else {
    const Contents contents = read_archive(archive, SeriesCheck::all);
    warn_of_gaps(archive, contents, table);
    found->print(contents);
  }
  return ExitCode::done;
}

const Registration export_registration({
    .name = "export",
    .summary = "Print a table of an archive, or one point's centre field, as CSV",
    .usage = export_usage,
    .example = "kinksweep export quickstart.h5 windows > windows.csv\n"
               "kinksweep export quickstart.h5 center --point 7",
    .positionals = {"archive", "table"},
    .add_options =
        [](po::options_description& options) {
          options.add_options()("point", po::value<std::string>()->value_name("ID"),
                                "the point whose centre field to print");
        },
    .run = export_table,
    .holds_points = true,
});

}  // namespace
}  // namespace kinksweep
