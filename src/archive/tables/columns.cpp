#include "archive/tables/columns.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <map>
#include <stdexcept>

#include "archive/format.hpp"

namespace kinksweep {
namespace {

hdf5::Handle value_type(ValueShape shape) {
  if (shape.type == ValueType::text) {
    return hdf5::text_type(shape.bytes);
  }
  const std::array numbers = {H5T_NATIVE_DOUBLE, H5T_NATIVE_INT64, H5T_NATIVE_INT32,
                              H5T_NATIVE_UINT32, H5T_NATIVE_UINT8};
  return {H5Tcopy(numbers.at(static_cast<std::size_t>(shape.type))), "set up HDF5"};
}

}  // namespace

Columns::Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& shapes,
                 std::int64_t rows, bool checked)
    : checked_(checked) {
  const auto create = [&](const std::string& name, ValueShape shape) {
    hdf5::Handle type = value_type(shape);
    std::vector<hsize_t> extent = {static_cast<hsize_t>(rows)};
    if (const hsize_t width = shape.bytes / H5Tget_size(type); width > 1) {
      extent.push_back(width);
    }
    auto dataset = hdf5::Dataset::create(file, fmt::format("{}/{}", group, name), type, extent);
    columns_.push_back({std::move(dataset), std::move(type), shape.bytes});
  };
  hdf5::create_group(file, group);
  if (checked) {
    create(checksum_column, shape_of(std::uint32_t{}));
  }
  std::map<std::string, std::size_t> by_name;
  for (const auto& [name, shape] : shapes) {
    by_name[name] = wanted_.emplace_back(columns_.size()).value();
    create(name, shape);
  }
  std::vector<std::string> names;
  for (const auto& [name, place] : by_name) {
    names.push_back(name);
    listed_.push_back(place);
  }
  list_columns(file, group, names);
}

Columns::Columns(hid_t file, const std::string& group, const std::vector<ColumnShape>& wanted,
                 bool checked)
    : checked_(checked) {
  if (checked) {
    open(file, fmt::format("{}/{}", group, checksum_column), shape_of(std::uint32_t{}));
  }
  const std::vector<std::string> names = listed_columns(file, group);
  std::map<std::string, std::size_t> places;
  const auto add = [&](const std::string& name, std::optional<ValueShape> shape) {
    open(file, fmt::format("{}/{}", group, name), shape);
    return places[name] = columns_.size() - 1;
  };
  for (const std::string& name : names) {
    if (std::ranges::count(wanted, name, &ColumnShape::name) == 0) {
      add(name, std::nullopt);
    }
  }
  for (const auto& [name, shape] : wanted) {
    wanted_.push_back(std::ranges::count(names, name) > 0 ? std::optional(add(name, shape))
                                                          : std::nullopt);
  }
  for (const std::string& name : names) {
    listed_.push_back(places.at(name));
  }
}

void Columns::open(hid_t file, const std::string& path, std::optional<ValueShape> shape) {
  hdf5::Dataset dataset(file, path);
  const bool as_stored = !shape || shape->type == ValueType::text;
  hdf5::Handle type = as_stored ? dataset.type() : value_type(*shape);
  const std::size_t bytes = dataset.width() * H5Tget_size(type);
  if ((!as_stored && bytes != shape->bytes) || H5Tis_variable_str(type) > 0 ||
      (!columns_.empty() && dataset.rows() != rows())) {
    throw std::runtime_error(fmt::format("{} has the wrong shape", path));
  }
  columns_.push_back({std::move(dataset), std::move(type), bytes});
}

void Columns::clear(std::int64_t first, std::int64_t count) {
  first_ = first;
  count_ = count;
  std::size_t row_bytes = 0;
  for (const std::size_t column : listed_) {
    row_bytes += columns_[column].bytes;
  }
  joined_row_.resize(row_bytes);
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

void Columns::write() {
  for (std::int64_t row = first_; checked_ && row < first_ + count_; ++row) {
    store(checksum(row), bytes_of(columns_.front(), row));
  }
  for (const Column& column : columns_) {
    column.dataset.write(first_, count_, column.type, column.block.data());
  }
}

ValueBytes Columns::value(std::size_t column, std::int64_t row) {
  return wanted_[column] ? bytes_of(columns_[*wanted_[column]], row) : ValueBytes();
}

bool Columns::is_intact(std::int64_t row) {
  if (!checked_) {
    return true;
  }
  std::uint32_t stored = 0;
  load(stored, bytes_of(columns_.front(), row));
  return stored == checksum(row);
}

ValueBytes Columns::bytes_of(Column& column, std::int64_t row) const {
  assert(row >= first_ && row < first_ + count_);
  return {column.block.data() + (row - first_) * column.bytes, column.bytes};
}

std::uint32_t Columns::checksum(std::int64_t row) {
  // zlib is several times faster on one long buffer than on many short ones.
  char* end = joined_row_.data();
  for (const std::size_t column : listed_) {
    const ValueBytes bytes = bytes_of(columns_[column], row);
    // Most are eight bytes, which then take no call.
    end = bytes.size() == sizeof(double) ? std::copy_n(bytes.data(), sizeof(double), end)
                                         : std::ranges::copy(bytes, end).out;
  }
  return crc32_z(row, reinterpret_cast<const Bytef*>(joined_row_.data()), joined_row_.size());
}

}  // namespace kinksweep
