#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "archive/hdf5/dataset.hpp"
#include "archive/tables/column_value.hpp"

namespace kinksweep {

struct ColumnShape {
  std::string name;
  ValueShape value;
};

/// The datasets of one table, and a block of its rows as bytes. A column is named by its place
/// among the shapes given.
class Columns {
 public:
  /// Creates the group with `rows` undefined rows, and lists the columns in its attribute.
  Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes,
          std::int64_t rows, bool checked);
  /// Opens the columns that the group lists, wanted or not. Texts take the width that they have.
  Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& wanted,
          bool checked);

  [[nodiscard]] std::int64_t rows() const { return columns_.front().dataset.rows(); }

  /// Makes the block `count` rows of zeros, from row `first`.
  void clear(std::int64_t first, std::int64_t count);
  /// Reads the last column first, and write() writes it last: whoever sees its new value also
  /// sees the rest of the row.
  void read(std::int64_t first, std::int64_t count);
  /// Sets the rows' checksums, and writes the block.
  void write();

  /// Empty if the table lacks the column. `row` counts from the start of the table.
  [[nodiscard]] ValueBytes value(std::size_t column, std::int64_t row);
  [[nodiscard]] bool is_intact(std::int64_t row);

 private:
  struct Column {
    hdf5::Dataset dataset;
    hdf5::Handle type;
    std::size_t bytes;
    std::vector<char> block;
  };

  void open(hid_t file, const std::string& path, std::optional<ValueShape> shape);
  [[nodiscard]] ValueBytes bytes_of(Column& column, std::int64_t row) const;
  /// CRC-32 over the listed columns, in that order, started from `row`.
  [[nodiscard]] std::uint32_t checksum(std::int64_t row);

  bool checked_;
  /// In the order of writing: the checksum, the unknown columns, and the wanted ones.
  std::vector<Column> columns_;
  std::vector<std::optional<std::size_t>> wanted_;
  std::vector<std::size_t> listed_;
  std::vector<char> joined_row_;
  std::int64_t first_ = 0;
  std::int64_t count_ = 0;
};

}  // namespace kinksweep
