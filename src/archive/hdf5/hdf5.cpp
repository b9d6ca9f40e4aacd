#include "archive/hdf5/hdf5.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "archive/storage/descriptor.hpp"

namespace kinksweep::hdf5 {
namespace {

std::string innermost_error() {
  std::string reason = "HDF5 gave no reason";
  const auto keep_innermost = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) {
      *static_cast<std::string*>(text) = error->desc;
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &reason);
  return reason;
}

void put_attribute(hid_t object, const char* name, hid_t type, const void* value) {
  const std::string action = fmt::format("write the attribute {}", name);
  const Handle space(H5Screate(H5S_SCALAR), action);
  const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT), action);
  check(H5Awrite(attribute, type, value), action);
}

bool holds_one_value(hid_t attribute) {
  return H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute), "read an attribute")) == 1;
}

Handle utf8_type(std::size_t bytes) {
  Handle type(H5Tcopy(H5T_C_S1), "set up HDF5");
  check(H5Tset_size(type, bytes), "set up HDF5");
  check(H5Tset_cset(type, H5T_CSET_UTF8), "set up HDF5");
  return type;
}

}  // namespace

void initialize() {
  // HDF5 reads this when it starts, and lets it override what a program asks for. Its own locks
  // would keep readers from a run, and fail on file systems that have none.
  [[maybe_unused]] static const int once = setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void check(std::int64_t status, std::string_view action) {
  if (status >= 0) {
    return;
  }
  const std::string error = innermost_error();
  // HDF5 hands on a failure of the system only as a part of its text.
  constexpr std::string_view mark = "errno = ";
  const std::size_t place = error.rfind(mark);
  const int number = place == std::string::npos ? 0 : std::atoi(&error[place + mark.size()]);
  if (number != 0) {
    throw FileError(fmt::format("cannot {}: {}", action, std::strerror(number)), number);
  }
  throw std::runtime_error(fmt::format("cannot {}: {}", action, error));
}

Handle::Handle(hid_t id, std::string_view action) : id_(id) { check(id, action); }

Handle::Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}

Handle& Handle::operator=(Handle&& other) noexcept {
  std::swap(id_, other.id_);
  return *this;
}

Handle::~Handle() {
  if (id_ >= 0) {
    H5Idec_ref(id_);
  }
}

void Handle::close(std::string_view action) {
  check(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID)), action);
}

Handle file_access() {
  initialize();
  Handle access(H5Pcreate(H5P_FILE_ACCESS), "set up HDF5");
  // A reader must see what a run has written since, not what HDF5 read ahead.
  check(H5Pset_sieve_buf_size(access, 0), "set up HDF5");
  // An aligned status or counter never straddles a page, so a kill cannot tear it.
  check(H5Pset_alignment(access, 1, 16), "set up HDF5");
  return access;
}

Handle create_file(const std::filesystem::path& path) {
  return {H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, file_access()),
          "create " + path.string()};
}

Handle open_file(const std::filesystem::path& path) {
  return {H5Fopen(path.c_str(), H5F_ACC_RDONLY, file_access()), "open " + path.string()};
}

void create_group(hid_t file, const std::string& name) {
  const std::string action = "create " + name;
  Handle(H5Gcreate2(file, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT), action)
      .close(action);
}

Handle open_object(hid_t file, const std::string& name) {
  return {H5Oopen(file, name.c_str(), H5P_DEFAULT), "open " + name};
}

bool exists(hid_t file, const std::string& name) {
  const htri_t found = H5Lexists(file, name.c_str(), H5P_DEFAULT);
  check(found, "look for " + name);
  return found > 0;
}

std::vector<std::string> members(hid_t file, const std::string& group) {
  std::vector<std::string> names;
  const auto add = [](hid_t, const char* name, const H5L_info_t*, void* list) -> herr_t {
    static_cast<std::vector<std::string>*>(list)->emplace_back(name);
    return 0;
  };
  check(H5Literate_by_name(file, group.c_str(), H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names,
                           H5P_DEFAULT),
        "list " + group);
  return names;
}

Handle text_type(std::size_t bytes) {
  Handle type = utf8_type(bytes);
  check(H5Tset_strpad(type, H5T_STR_NULLPAD), "set up HDF5");
  return type;
}

void write_attribute(hid_t object, const char* name, double value) {
  put_attribute(object, name, H5T_NATIVE_DOUBLE, &value);
}

void write_attribute(hid_t object, const char* name, int value) {
  put_attribute(object, name, H5T_NATIVE_INT, &value);
}

void write_attribute(hid_t object, const char* name, std::string_view value) {
  const std::string terminated(value);
  const char* text = terminated.c_str();
  put_attribute(object, name, utf8_type(H5T_VARIABLE), &text);
}

void write_fixed_text(hid_t object, const char* name, const std::string& value) {
  put_attribute(object, name, text_type(std::max<std::size_t>(value.size(), 1)), value.c_str());
}

bool has_attribute(hid_t object, const char* name) {
  const htri_t found = H5Aexists(object, name);
  check(found, fmt::format("look for the attribute {}", name));
  return found > 0;
}

double number_attribute(hid_t object, const char* name) {
  const std::string action = fmt::format("read the attribute {}", name);
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT), action);
  if (!holds_one_value(attribute)) {
    throw std::runtime_error(fmt::format("the attribute {} is not one number", name));
  }
  double value = 0;
  check(H5Aread(attribute, H5T_NATIVE_DOUBLE, &value), action);
  return value;
}

std::optional<std::string> text_attribute(hid_t object, const char* name) {
  if (H5Aexists(object, name) <= 0) {
    return std::nullopt;
  }
  const std::string action = fmt::format("read the attribute {}", name);
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT), action);
  const Handle type(H5Aget_type(attribute), action);
  if (H5Tget_class(type) != H5T_STRING || !holds_one_value(attribute)) {
    return std::nullopt;
  }
  if (H5Tis_variable_str(type) <= 0) {
    std::string fixed(H5Tget_size(type), '\0');
    check(H5Aread(attribute, type, fixed.data()), action);
    return fixed.substr(0, fixed.find('\0'));
  }
  char* text = nullptr;
  check(H5Aread(attribute, type, &text), action);
  std::string value = text == nullptr ? "" : text;
  H5free_memory(text);
  return value;
}

}  // namespace kinksweep::hdf5
