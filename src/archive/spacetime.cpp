#include "archive/spacetime.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>

#include "archive/attributes.hpp"
#include "archive/dataset.hpp"
#include "archive/descriptor.hpp"
#include "support/error.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

constexpr std::string_view picture_format = "kinksweep-spacetime";
constexpr int picture_version = 1;
constexpr std::int64_t picture_cells = 1000;
constexpr double picture_intervals = 1600;

bool is_picture(const std::filesystem::path& file) {
  hdf5::initialize();
  return H5Fis_hdf5(file.c_str()) > 0 &&
         hdf5::text_attribute(hdf5::open_file(file), "format") == picture_format;
}

void check_picture_target(const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  const fs::path folder = file.has_parent_path() ? file.parent_path() : ".";
  if (!file.has_filename()) {
    throw InputError(fmt::format("-o \"{}\" names no file; give a name", file.string()));
  }
  if (access((folder / ".").c_str(), W_OK) != 0) {
    throw InputError(fmt::format("cannot write {}: {}; choose another folder", file.string(),
                                 std::strerror(errno)));
  }
  if (fs::exists(file) &&
      !(fs::is_regular_file(file) && (fs::is_empty(file) || is_picture(file)))) {
    throw InputError(fmt::format(
        "{} exists and is not a collision's picture, so it was left as it is; name another file",
        file.string()));
  }
}

// No kink leaves faster than it came. The margin holds its width and the nearby radiation.
std::int64_t cells_in_view(const Collision& collision) {
  const Lattice& lattice = collision.numerics.lattice;
  const double reach =
      std::max(collision.initial.x0, collision.v0 * lattice.t_max - collision.initial.x0) + 25;
  return std::min<std::int64_t>(half_cells(lattice), std::llround(reach / lattice.dx));
}

template <class Real>
void write_array(hid_t file, const char* name, const std::vector<Real>& values,
                 std::size_t width = 0) {
  const hid_t type = std::is_same_v<Real, float> ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
  const std::vector<hsize_t> shape = width == 0
                                         ? std::vector<hsize_t>{values.size()}
                                         : std::vector<hsize_t>{values.size() / width, width};
  const auto dataset = hdf5::Dataset::create(file, name, type, shape);
  dataset.write(0, dataset.rows(), type, values.data());
}

void describe_model(hid_t file, const ModelSpec& model) {
  hdf5::write_attribute(file, "model", model.name);
  hdf5::write_attribute(file, "potential", model.potential);
  hdf5::write_attribute(file, "vacua",
                        model.potential.empty() ? "" : model.low_vacuum + ", " + model.high_vacuum);
  hdf5::create_group(file, "/parameters");
  const hdf5::Handle group(H5Gopen2(file, "/parameters", H5P_DEFAULT), "open /parameters");
  for (const auto& [name, value] : model.parameters) {
    hdf5::write_attribute(group, name.c_str(), value);
  }
}

void describe_collision(hid_t file, const Collision& collision, const Measurements& measured) {
  hdf5::write_attribute(file, "v0", collision.v0);
  write_attributes(file, collision.initial);
  write_attributes(file, collision.numerics);
  write_attributes(file, measured);
  write_array(file, "/bounce_times", measured.bounce_times);
}

void write_center(hid_t file, const std::vector<float>& center, double interval) {
  std::vector<double> times(center.size());
  for (std::size_t sample = 0; sample < times.size(); ++sample) {
    times[sample] = interval * sample;
  }
  hdf5::create_group(file, "/center");
  write_array(file, "/center/time", times);
  write_array(file, "/center/field", center);
}

}  // namespace

SpacetimePicture::SpacetimePicture(std::filesystem::path file, Scan scan,
                                   const Collision& collision)
    : file_(std::move(file)),
      scan_(std::move(scan)),
      collision_(collision),
      stride_((cells_in_view(collision) + picture_cells - 1) / picture_cells),
      snapshots_(
          std::llround(std::ceil(step_count(collision.numerics.lattice) / picture_intervals)),
          [this](const Field& field) { add(field); }) {
  check_picture_target(file_);
  const std::size_t cells = cells_in_view(collision);
  for (std::size_t site = 0; site <= cells; site += stride_) {
    x_.push_back(site * collision.numerics.lattice.dx);
  }
}

void SpacetimePicture::add(const Field& field) {
  const double dx = collision_.numerics.lattice.dx;
  const Profile profile = field.profile(0, x_.back() + dx / 2, dx);
  t_.push_back(field.time());
  for (std::size_t column = 0; column < x_.size(); ++column) {
    field_.push_back(static_cast<float>(profile.field.at(column * stride_)));
    energy_density_.push_back(static_cast<float>(profile.energy_density.at(column * stride_)));
  }
}

void SpacetimePicture::write(const Measurements& measured) const {
  const std::filesystem::path partial = fmt::format("{}.{}.partial", file_.string(), getpid());
  try {
    write_to(partial, measured);
    Descriptor(partial, O_RDONLY).sync();
    // A sweep may have taken the name meanwhile.
    check_picture_target(file_);
    std::filesystem::rename(partial, file_);
  } catch (const std::exception& error) {
    unlink(partial.c_str());
    throw std::runtime_error(fmt::format("{} was not written: {}", file_.string(), error.what()));
  }
}

void SpacetimePicture::write_to(const std::filesystem::path& path,
                                const Measurements& measured) const {
  hdf5::Handle file = hdf5::create_file(path);
  hdf5::write_attribute(file, "format", picture_format);
  hdf5::write_attribute(file, "format_version", picture_version);
  hdf5::write_attribute(file, "program_version", program_version());
  hdf5::write_attribute(file, "program_commit", program_commit());
  describe_model(file, scan_.model);
  describe_collision(file, collision_, measured);
  write_center(file, measured.center, collision_.numerics.lattice.sample_interval);
  write_array(file, "/t", t_);
  write_array(file, "/x", x_);
  write_array(file, "/field", field_, x_.size());
  write_array(file, "/energy_density", energy_density_, x_.size());
  file.close("finish the file");
}

}  // namespace kinksweep
