#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "archive/hdf5/hdf5.hpp"

namespace kinksweep::hdf5 {

/// A contiguous dataset of one or two dimensions, read and written by whole rows. Its space is
/// allocated when it is created, so that writing values changes no metadata.
class Dataset {
 public:
  /// `type` must outlive the call alone. The values start undefined.
  static Dataset create(hid_t file, const std::string& name, hid_t type,
                        const std::vector<hsize_t>& shape);
  Dataset(hid_t file, const std::string& name);

  [[nodiscard]] std::int64_t rows() const { return rows_; }
  /// Values in a row.
  [[nodiscard]] std::int64_t width() const { return width_; }
  [[nodiscard]] Handle type() const { return {H5Dget_type(dataset_), reading_}; }
  /// Where its values start in the file; HADDR_UNDEF if they are not in one piece.
  [[nodiscard]] haddr_t address() const { return H5Dget_offset(dataset_); }

  void read(std::int64_t first, std::int64_t count, hid_t type, void* values) const;
  void write(std::int64_t first, std::int64_t count, hid_t type, const void* values) const;

 private:
  /// Selects the rows in the file, and returns their shape in memory.
  [[nodiscard]] Handle select(std::int64_t first, std::int64_t count) const;

  std::string reading_;
  std::string writing_;
  Handle dataset_;
  Handle space_;
  int dimensions_ = 0;
  std::int64_t rows_ = 0;
  std::int64_t width_ = 1;
};

}  // namespace kinksweep::hdf5
