#include "archive/spacetime.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <iterator>

#include "archive/hdf5/attributes.hpp"
#include "archive/hdf5/dataset.hpp"
#include "archive/storage/descriptor.hpp"
#include "archive/storage/replacement.hpp"
#include "archive/tables/table.hpp"
#include "initial/kink.hpp"
#include "statics/model.hpp"
#include "support/error.hpp"
#include "support/version.hpp"

namespace kinksweep {
namespace {

constexpr std::string_view picture_format = "kinksweep-spacetime";
// A reader of version 1 takes every field for even.
constexpr int half_line_version = 1;
constexpr int whole_line_version = 2;
constexpr std::int64_t picture_cells = 1000;
// Leaves some hundred cells for a view of a tenth of the light cone.
constexpr std::int64_t recorded_cells = 4000;
// In core lengths: it holds an object and the radiation near it.
constexpr double view_margin = 25;
constexpr double picture_intervals = 1600;

bool is_picture(const std::filesystem::path& file) {
  hdf5::initialize();
  return H5Fis_hdf5(file.c_str()) > 0 &&
         hdf5::text_attribute(hdf5::open_file(file), "format") == picture_format;
}

void check_picture_target(const std::filesystem::path& file) {
  namespace fs = std::filesystem;
  if (!file.has_filename()) {
    throw InputError(fmt::format("-o \"{}\" names no file; give a name", file.string()));
  }
  if (access((follow_links(file).parent_path() / ".").c_str(), W_OK) != 0) {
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

/// The largest |x| of a kink at this time, if they all passed through each other.
double free_reach(const Collision& collision, double time) {
  if (collision.initial.kinks.empty()) {
    return std::abs(collision.initial.x0 - collision.v0 * time);
  }
  double reach = 0;
  for (const Placement& kink : collision.initial.placements(collision.v0)) {
    reach = std::max(reach, std::abs(kink.position + kink.velocity * time));
  }
  return reach;
}

std::int64_t sites_in_light_cone(const Collision& collision, double margin) {
  const Lattice& lattice = collision.numerics.lattice;
  const double reach = free_reach(collision, 0) + lattice.t_max + margin;
  return std::min<std::int64_t>(half_cells(lattice), std::llround(reach / lattice.dx));
}

double view_of(const Collision& collision, const Measurements& measured, double margin) {
  double reach =
      std::max(free_reach(collision, 0), free_reach(collision, collision.numerics.lattice.t_max));
  for (const Object& object : measured.objects.value_or(std::vector<Object>{})) {
    reach = std::max(reach, std::abs(object.position));
  }
  return reach + margin;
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
  hdf5::write_attribute(file, "kinks_in", kink_count(collision.initial));
  write_array(file, "/bounce_times", measured.bounce_times);
  each_table(measured, [&](const std::string& name, const auto& rows) {
    if (rows) {
      write_table(file, "/" + name, *rows);
    }
  });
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
      is_even_(are_even(kinks_of(*cached_model(scan_.model), collision.initial, collision.v0))),
      margin_(view_margin * cached_model(scan_.model)->kink().length()),
      stride_((sites_in_light_cone(collision, margin_) + recorded_cells - 1) / recorded_cells),
      cells_(sites_in_light_cone(collision, margin_) / stride_),
      snapshots_(
          std::llround(std::ceil(step_count(collision.numerics.lattice) / picture_intervals)),
          [this](const Field& field) { add(field); }) {
  check_picture_target(file_);
}

void SpacetimePicture::add(const Field& field) {
  const double dx = collision_.numerics.lattice.dx;
  const double edge = (cells_ * stride_ + 0.5) * dx;
  const Profile profile = field.profile(is_even_ ? 0 : -edge, edge, (stride_ + 0.5) * dx);
  assert(std::ssize(profile.field) == (is_even_ ? 1 : 2) * cells_ + 1);
  t_.push_back(field.time());
  const auto narrow = [](double value) { return static_cast<float>(value); };
  std::ranges::transform(profile.field, std::back_inserter(field_), narrow);
  std::ranges::transform(profile.energy_density, std::back_inserter(energy_density_), narrow);
}

void SpacetimePicture::write_fields(hid_t file, const Measurements& measured) const {
  const double spacing = stride_ * collision_.numerics.lattice.dx;
  const std::int64_t in_view = std::min<std::int64_t>(
      cells_, std::llround(view_of(collision_, measured, margin_) / spacing));
  const std::int64_t step = in_view / (picture_cells + 1) + 1;
  const std::int64_t center = is_even_ ? 0 : cells_;
  std::vector<std::int64_t> columns;
  std::vector<double> x;
  for (std::int64_t cell = is_even_ ? 0 : -(in_view / step * step); cell <= in_view; cell += step) {
    columns.push_back(center + cell);
    x.push_back(cell * spacing);
  }
  const auto cropped = [&](const std::vector<float>& recorded) {
    std::vector<float> kept;
    for (std::size_t row = 0; row < recorded.size(); row += center + cells_ + 1) {
      for (const std::int64_t column : columns) {
        kept.push_back(recorded[row + column]);
      }
    }
    return kept;
  };
  write_array(file, "/t", t_);
  write_array(file, "/x", x);
  write_array(file, "/field", cropped(field_), x.size());
  write_array(file, "/energy_density", cropped(energy_density_), x.size());
}

void SpacetimePicture::write(const Measurements& measured) const {
  const std::filesystem::path target = follow_links(file_);
  const std::filesystem::path partial = fmt::format("{}.{}.partial", target.string(), getpid());
  try {
    write_to(partial, measured);
    const Descriptor written(partial, O_RDONLY);
    inherit_rights(target, written);
    written.sync();
    // A sweep may have taken the name meanwhile.
    check_picture_target(file_);
    std::filesystem::rename(partial, target);
  } catch (const std::exception& error) {
    unlink(partial.c_str());
    throw std::runtime_error(fmt::format("{} was not written: {}", file_.string(), error.what()));
  }
}

void SpacetimePicture::write_to(const std::filesystem::path& path,
                                const Measurements& measured) const {
  hdf5::Handle file = hdf5::create_file(path);
  hdf5::write_attribute(file, "format", picture_format);
  hdf5::write_attribute(file, "format_version", is_even_ ? half_line_version : whole_line_version);
  hdf5::write_attribute(file, "program_version", program_version());
  hdf5::write_attribute(file, "program_commit", program_commit());
  describe_model(file, scan_.model);
  describe_collision(file, collision_, measured);
  write_center(file, measured.center, collision_.numerics.lattice.sample_interval);
  write_fields(file, measured);
  file.close("finish the file");
}

}  // namespace kinksweep
