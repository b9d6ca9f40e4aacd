#include "archive/columns.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace kinksweep {
namespace {

hdf5::Handle value_type(CellShape cell) {
  if (cell.type == CellType::text) {
    return hdf5::text_type(cell.bytes);
  }
  const std::array numbers = {H5T_NATIVE_DOUBLE, H5T_NATIVE_INT64, H5T_NATIVE_INT32,
                              H5T_NATIVE_UINT32, H5T_NATIVE_UINT8};
  return {H5Tcopy(numbers.at(static_cast<std::size_t>(cell.type))), "set up HDF5"};
}

}  // namespace

Columns::Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes,
                 std::int64_t rows) {
  hdf5::create_group(file, group);
  for (const auto& [name, cell] : shapes) {
    hdf5::Handle type = value_type(cell);
    std::vector<hsize_t> extent = {static_cast<hsize_t>(rows)};
    if (const hsize_t width = cell.bytes / H5Tget_size(type); width > 1) {
      extent.push_back(width);
    }
    auto dataset = hdf5::Dataset::create(file, fmt::format("{}/{}", group, name), type, extent);
    columns_.push_back({std::move(dataset), std::move(type), cell.bytes});
  }
  order_by_name(shapes);
}

Columns::Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes) {
  for (auto [name, cell] : shapes) {
    hdf5::Dataset dataset(file, fmt::format("{}/{}", group, name));
    if (cell.type == CellType::text) {
      cell.bytes = dataset.value_size();
    }
    hdf5::Handle type = value_type(cell);
    if (dataset.width() * H5Tget_size(type) != cell.bytes ||
        (!columns_.empty() && dataset.rows() != rows())) {
      throw std::runtime_error(fmt::format("{}/{} has the wrong shape", group, name));
    }
    columns_.push_back({std::move(dataset), std::move(type), cell.bytes});
  }
  order_by_name(shapes);
}

void Columns::order_by_name(const std::vector<ColumnShape>& shapes) {
  checksum_order_.resize(shapes.size() - 1);
  std::iota(checksum_order_.begin(), checksum_order_.end(), 1);
  std::ranges::sort(checksum_order_, {}, [&](std::size_t column) { return shapes[column].name; });
}

void Columns::clear(std::int64_t first, std::int64_t count) {
  first_ = first;
  count_ = count;
  for (Column& column : columns_) {
    column.block.assign(count * column.bytes, 0);
  }
}

void Columns::read(std::int64_t first, std::int64_t count) {
  clear(first, count);
  std::for_each(columns_.rbegin(), columns_.rend(), [&](Column& column) {
    column.dataset.read(first, count, column.type, column.block.data());
  });
}

void Columns::write() const {
  for (const Column& column : columns_) {
    column.dataset.write(first_, count_, column.type, column.block.data());
  }
}

Cell Columns::cell(std::size_t column, std::int64_t row) {
  Column& chosen = columns_[column];
  return {chosen.block.data() + (row - first_) * chosen.bytes, chosen.bytes};
}

std::uint32_t Columns::checksum(std::int64_t row) {
  // zlib is several times faster on one long buffer than on many short ones.
  joined_row_.clear();
  for (const std::size_t column : checksum_order_) {
    const Cell bytes = cell(column, row);
    joined_row_.insert(joined_row_.end(), bytes.begin(), bytes.end());
  }
  return crc32_z(row, reinterpret_cast<const Bytef*>(joined_row_.data()), joined_row_.size());
}

}  // namespace kinksweep
