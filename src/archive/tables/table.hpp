#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "archive/tables/columns.hpp"
#include "archive/tables/schema.hpp"

namespace kinksweep {

/// Records stored as one dataset a member, with a checksum for each row.
template <class Record>
class Table {
 public:
  /// Opens the table. `blank` tells the columns to read, and the values of those that it lacks.
  Table(hid_t file, const std::string& group, Record blank = {})
      : blank_(std::move(blank)), columns_(file, group, shapes({}), checked) {}

  /// Creates a table of undefined rows, with room in each text for the longest in `samples`.
  Table(hid_t file, const std::string& group, std::int64_t rows,
        std::span<const Record> samples = {})
      : blank_(samples.empty() ? Record{} : samples.front()),
        columns_(file, group, shapes(samples), rows, checked) {}

  [[nodiscard]] std::int64_t rows() const { return columns_.rows(); }

  /// Writes record_at(row) to each row in [first, end).
  void write(std::int64_t first, std::int64_t end, auto&& record_at) {
    for (; first < end; first += block_rows) {
      const std::int64_t count = std::min(block_rows, end - first);
      columns_.clear(first, count);
      for (std::int64_t row = first; row < first + count; ++row) {
        encode(record_at(row), row);
      }
      columns_.write();
    }
  }

  /// Calls take(row, record, intact) for each row in order.
  void read(auto&& take) {
    for (std::int64_t row = 0; row < rows(); ++row) {
      if (row % block_rows == 0) {
        columns_.read(row, std::min(block_rows, rows() - row));
      }
      Record record = blank_;
      decode(record, row);
      take(row, std::move(record), columns_.is_intact(row));
    }
  }

 private:
  static constexpr std::int64_t block_rows = 4096;
  // A run's row is rewritten as it goes, so a kill could leave any checksum behind.
  static constexpr bool checked = !std::is_same_v<Record, Run>;

  [[nodiscard]] std::vector<ColumnShape> shapes(std::span<const Record> samples) const {
    std::vector<ColumnShape> all;
    each_field(blank_, [&](std::string name, const auto& value) {
      all.push_back({std::move(name), shape_of(value)});
    });
    for (const Record& sample : samples) {
      std::size_t column = 0;
      each_field(sample, [&](const auto& /*name*/, const auto& value) {
        std::size_t& bytes = all[column++].value.bytes;
        bytes = std::max(bytes, shape_of(value).bytes);
      });
    }
    return all;
  }

  void encode(const Record& record, std::int64_t row) {
    std::size_t column = 0;
    each_field(record, [&](const auto& /*name*/, const auto& value) {
      store(value, columns_.value(column++, row));
    });
  }

  void decode(Record& record, std::int64_t row) {
    std::size_t column = 0;
    each_field(record, [&](const auto& /*name*/, auto&& value) {
      if (const ValueBytes bytes = columns_.value(column++, row); !bytes.empty()) {
        load(value, bytes);
      }
    });
  }

  Record blank_;
  Columns columns_;
};

/// Creates a table of exactly these records.
template <class Record>
void write_table(hid_t file, const std::string& group, const std::vector<Record>& records) {
  Table<Record>(file, group, std::ssize(records), records)
      .write(
          0, std::ssize(records), [&](std::int64_t row) -> auto& { return records[row]; });
}

}  // namespace kinksweep
