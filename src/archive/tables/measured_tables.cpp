#include "archive/tables/measured_tables.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <string>

#include "archive/series.hpp"
#include "archive/tables/table.hpp"

namespace kinksweep {
namespace {

/// One of the tables that each_table lists.
template <class Row>
struct MeasuredTable {
  using Rows = std::optional<std::vector<Row>>;
  using Record = MeasuredRow<Row>;

  std::string name;
  std::string path;
  /// Its place in the list, since two tables may have the same kind of row.
  int place;

  auto& rows_of(Either<Point> auto& point) const {
    std::conditional_t<std::is_const_v<std::remove_reference_t<decltype(point)>>, const Rows, Rows>*
        found = nullptr;
    int visited = 0;
    each_table(point.result.measured, [&](const char* /*name*/, auto& rows) {
      if constexpr (Either<std::remove_reference_t<decltype(rows)>, Rows>) {
        found = visited == place ? &rows : found;
      }
      ++visited;
    });
    return *found;
  }

  [[nodiscard]] std::vector<Record> records_of(std::span<const Point> points,
                                               std::span<const std::int64_t> chosen) const {
    std::vector<Record> records;
    for (const std::int64_t point : chosen) {
      if (const Rows& rows = rows_of(points[point])) {
        for (const Row& row : *rows) {
          records.push_back({point, row});
        }
      }
    }
    return records;
  }
};

void each_measured_table(Target target, const auto& visit) {
  const Measurements blank;
  int place = 0;
  each_table(blank, [&]<class Row>(const std::string& name,
                                   const std::optional<std::vector<Row>>& /*rows*/) {
    visit(MeasuredTable<Row>{name, (target == Target::sweep ? "/" : "/rerun/") + name, place++});
  });
}

// Twice what the points so far have needed, and enough for a few objects each.
[[maybe_unused]] std::int64_t spare_rows_for(std::int64_t points_to_come, std::int64_t rows,
                                             std::int64_t finished) {
  constexpr std::int64_t fewest_a_point = 4;
  constexpr std::int64_t for_the_unusual = 64;
  const std::int64_t a_point =
      std::max(fewest_a_point, 2 * rows / std::max<std::int64_t>(finished, 1));
  return points_to_come == 0 ? 0 : points_to_come * a_point + for_the_unusual;
}

}  // namespace

void write_measured_tables(hid_t file, Target target, std::span<const Point> points,
                           std::int64_t points_to_come) {
  std::vector<std::int64_t> all(points.size());
  std::iota(all.begin(), all.end(), 0);
  const std::int64_t finished = std::ranges::count_if(points, &Point::finished);
  each_measured_table(target, [&](const auto& table) {
    auto records = table.records_of(points, all);
    records.resize(records.size() + spare_rows_for(points_to_come, std::ssize(records), finished));
    write_table(file, table.path, records);
  });
}

void read_measured_tables(hid_t file, Target target, std::vector<Point>& points) {
  const std::vector<std::string> columns = listed_columns(file, points_path(target));
  each_measured_table(target, [&]<class Row>(const MeasuredTable<Row>& table) {
    if (std::ranges::count(columns, table.name + "_rows") == 0) {
      return;
    }
    std::vector<std::size_t> found(points.size());
    Table<MeasuredRow<Row>>(file, table.path)
        .read([&](std::int64_t, MeasuredRow<Row> record, bool intact) {
          if (intact && record.point >= 0 && record.point < std::ssize(points)) {
            auto& rows = table.rows_of(points[record.point]);
            if (const std::size_t next = found[record.point]++; rows && next < rows->size()) {
              (*rows)[next] = std::move(record.row);
            }
          }
        });
    for (std::size_t point = 0; point < points.size(); ++point) {
      if (const auto& rows = table.rows_of(points[point]); rows && rows->size() != found[point]) {
        mark_damaged(points[point]);
      }
    }
  });
}

MeasuredTableAppender::MeasuredTableAppender(hid_t file, Target target) {
  each_measured_table(target, [&]<class Row>(const MeasuredTable<Row>& table) {
    const auto stored = std::make_shared<Table<MeasuredRow<Row>>>(file, table.path);
    std::vector<std::int64_t> owners(stored->rows());
    hdf5::Dataset(file, table.path + "/point")
        .read(0, stored->rows(), H5T_NATIVE_INT64, owners.data());
    std::int64_t used = std::ranges::find(owners, -1) - owners.begin();
    tables_.push_back(
        [=](std::span<const Point> points, std::span<const std::int64_t> chosen) mutable {
          const auto records = table.records_of(points, chosen);
          if (used + std::ssize(records) > stored->rows()) {
            return false;
          }
          stored->write(
              used, used + std::ssize(records), [&](std::int64_t row) -> auto& {
                return records[row - used];
              });
          used += std::ssize(records);
          return true;
        });
  });
}

bool MeasuredTableAppender::append(std::span<const Point> points,
                                   std::span<const std::int64_t> chosen) {
  return std::ranges::all_of(tables_, [&](const auto& table) { return table(points, chosen); });
}

}  // namespace kinksweep
