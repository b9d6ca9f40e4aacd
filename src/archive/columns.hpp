#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "archive/cell.hpp"
#include "archive/dataset.hpp"

namespace kinksweep {

struct ColumnShape {
  std::string name;
  CellShape cell;
};

/// The datasets of one table, and a block of its rows as raw cells.
class Columns {
 public:
  /// Creates the group with `rows` undefined rows.
  Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes,
          std::int64_t rows);
  /// Opens the group. Texts take the width that they have there.
  Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes);

  [[nodiscard]] std::int64_t rows() const { return columns_.front().dataset.rows(); }

  /// Makes the block `count` rows of zeros, from row `first`.
  void clear(std::int64_t first, std::int64_t count);
  /// Reads the last column first, and write() writes it last: whoever sees its new value also
  /// sees the rest of the row.
  void read(std::int64_t first, std::int64_t count);
  void write() const;

  /// `row` counts from the start of the table, and must lie in the block.
  [[nodiscard]] Cell cell(std::size_t column, std::int64_t row);
  /// CRC-32 over all columns but the first, in alphabetical order, started from `row`.
  [[nodiscard]] std::uint32_t checksum(std::int64_t row);

 private:
  struct Column {
    hdf5::Dataset dataset;
    hdf5::Handle type;
    std::size_t bytes;
    std::vector<char> block;
  };

  void order_by_name(const std::vector<ColumnShape>& shapes);

  std::vector<Column> columns_;
  std::vector<std::size_t> checksum_order_;
  std::vector<char> joined_row_;
  std::int64_t first_ = 0;
  std::int64_t count_ = 0;
};

}  // namespace kinksweep
