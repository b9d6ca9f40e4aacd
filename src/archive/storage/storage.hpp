#pragma once

#include <cstdint>
#include <exception>
#include <span>

#include "archive/hdf5/hdf5.hpp"

namespace kinksweep::hdf5 {

/// Stands between HDF5 and a file's bytes, as its file driver. It must outlive what it opens.
class Storage {
 public:
  virtual ~Storage() = default;

  /// Where `size` new bytes go: a dataset's values, or else a part of the file's structure.
  virtual std::uint64_t allocate(std::uint64_t size, bool for_values) = 0;
  /// Past every address in use; 0 while the file is empty.
  [[nodiscard]] virtual std::uint64_t end() const = 0;
  virtual void read(std::uint64_t address, std::span<char> bytes) = 0;
  virtual void write(std::uint64_t address, std::span<const char> bytes) = 0;

  /// HDF5 cannot close a file after a failed write, so it is never told of one. This throws it.
  void check() const {
    if (failure) {
      std::rethrow_exception(failure);
    }
  }

  std::exception_ptr failure;
};

Handle create_file_in(Storage& storage);
/// Read-only.
Handle open_file_in(Storage& storage);

}  // namespace kinksweep::hdf5
