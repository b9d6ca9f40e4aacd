#pragma once

#include <hdf5.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kinksweep::hdf5 {

/// Makes HDF5 take no locks, and report failures by return value alone. Call it before MPI starts:
/// the library then never closes files on its own, which crashes after a failed write.
void initialize();

/// Throws "cannot ACTION: HDF5's reason" if `status` is negative: a FileError if the system failed.
void check(std::int64_t status, std::string_view action);

/// Owns an identifier of any kind.
class Handle {
 public:
  Handle() = default;
  /// Checks `id` as the result of `action`.
  Handle(hid_t id, std::string_view action);
  Handle(Handle&& other) noexcept;
  Handle& operator=(Handle&& other) noexcept;
  ~Handle();

  operator hid_t() const { return id_; }

  /// Closes it, and reports a failure that the destructor would have to swallow.
  void close(std::string_view action);

 private:
  hid_t id_ = H5I_INVALID_HID;
};

/// The settings that every way of opening a file shares.
Handle file_access();
Handle create_file(const std::filesystem::path& path);
/// Read-only and without a lock, so that it works during a run and on any file system.
Handle open_file(const std::filesystem::path& path);

void create_group(hid_t file, const std::string& name);
Handle open_object(hid_t file, const std::string& name);
/// Every group on the way to `name` must exist.
bool exists(hid_t file, const std::string& name);
std::vector<std::string> members(hid_t file, const std::string& group);

Handle text_type(std::size_t bytes);

void write_attribute(hid_t object, const char* name, double value);
void write_attribute(hid_t object, const char* name, int value);
void write_attribute(hid_t object, const char* name, std::string_view value);
/// Kept in the object's own header, where the others refer to a heap that the whole file shares.
void write_fixed_text(hid_t object, const char* name, const std::string& value);
bool has_attribute(hid_t object, const char* name);
double number_attribute(hid_t object, const char* name);
/// Empty unless there is such an attribute and it holds one text.
std::optional<std::string> text_attribute(hid_t object, const char* name);

}  // namespace kinksweep::hdf5
