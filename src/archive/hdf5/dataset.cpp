#include "archive/hdf5/dataset.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

namespace kinksweep::hdf5 {

Dataset Dataset::create(hid_t file, const std::string& name, hid_t type,
                        const std::vector<hsize_t>& shape) {
  const std::string action = "create " + name;
  const Handle layout(H5Pcreate(H5P_DATASET_CREATE), action);
  check(H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY), action);
  check(H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER), action);
  check(H5Pset_obj_track_times(layout, false), action);
  const Handle space(H5Screate_simple(static_cast<int>(shape.size()), shape.data(), nullptr),
                     action);
  const Handle created(
      H5Dcreate2(file, name.c_str(), type, space, H5P_DEFAULT, layout, H5P_DEFAULT), action);
  return {file, name};
}

Dataset::Dataset(hid_t file, const std::string& name)
    : reading_("read " + name),
      writing_("write " + name),
      dataset_(H5Dopen2(file, name.c_str(), H5P_DEFAULT), reading_),
      space_(H5Dget_space(dataset_), reading_),
      dimensions_(H5Sget_simple_extent_ndims(space_)) {
  if (dimensions_ != 1 && dimensions_ != 2) {
    throw std::runtime_error(fmt::format("{} has {} dimensions", name, dimensions_));
  }
  std::array<hsize_t, 2> shape = {0, 1};
  check(H5Sget_simple_extent_dims(space_, shape.data(), nullptr), reading_);
  rows_ = static_cast<std::int64_t>(shape[0]);
  width_ = static_cast<std::int64_t>(shape[1]);
}

void Dataset::read(std::int64_t first, std::int64_t count, hid_t type, void* values) const {
  if (count > 0) {
    check(H5Dread(dataset_, type, select(first, count), space_, H5P_DEFAULT, values), reading_);
  }
}

void Dataset::write(std::int64_t first, std::int64_t count, hid_t type, const void* values) const {
  if (count > 0) {
    const Handle memory = select(first, count);
    check(H5Dwrite(dataset_, type, memory, space_, H5P_DEFAULT, values), writing_);
  }
}

Handle Dataset::select(std::int64_t first, std::int64_t count) const {
  const std::array<hsize_t, 2> start = {static_cast<hsize_t>(first), 0};
  const std::array<hsize_t, 2> shape = {static_cast<hsize_t>(count), static_cast<hsize_t>(width_)};
  check(H5Sselect_hyperslab(space_, H5S_SELECT_SET, start.data(), nullptr, shape.data(), nullptr),
        reading_);
  return {H5Screate_simple(dimensions_, shape.data(), nullptr), reading_};
}

}  // namespace kinksweep::hdf5
