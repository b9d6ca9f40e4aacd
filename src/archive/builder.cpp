#include "archive/builder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <stdexcept>

#include "archive/series_writer.hpp"
#include "archive/storage/build_storage.hpp"
#include "archive/storage/replacement.hpp"
#include "archive/tables/table_writer.hpp"
#include "archive/tables/user_items.hpp"
#include "support/units.hpp"

namespace kinksweep {
namespace {

namespace fs = std::filesystem;

// Points that are yet to be added have the job's numerics.
std::int64_t sweep_width(const Contents& contents) {
  return std::max(series_width(contents.points), sample_count(contents.numerics.lattice));
}

/// One writing of the contents.
struct Build {
  OwnedArchive& archive;
  Contents& contents;
  /// Null for a new archive.
  const ArchiveReader* old;
  std::int64_t rows;
  std::int64_t width = sweep_width(contents);

  [[nodiscard]] std::uint64_t series_bytes() const { return rows * width * sizeof(float); }
};

hdf5::Dataset create_field(hid_t file, Target target, std::int64_t rows, std::int64_t width) {
  return hdf5::Dataset::create(file, field_path(target), H5T_NATIVE_FLOAT,
                               {static_cast<hsize_t>(rows), static_cast<hsize_t>(width)});
}

// The first `kept_rows` are in their place already, unless a rerun has replaced them.
void write_sweep_series(const Build& build, const hdf5::Dataset& field, SeriesWriter& writer,
                        std::int64_t kept_rows, bool is_reserved) {
  // Filling more empty rows with NaN would keep every rank waiting for the master.
  constexpr std::int64_t most_blank_values = 64 << 20;
  const std::vector<Point>& points = build.contents.points;
  const auto last_finished =
      std::find_if(points.rbegin(), points.rend(), std::mem_fn(&Point::finished));
  const std::int64_t needed = std::max<std::int64_t>(kept_rows, points.rend() - last_finished);
  const bool skips_blanks = is_reserved && (build.rows - needed) * build.width > most_blank_values;
  writer.write_rows(field, Target::sweep, points, kept_rows, skips_blanks ? needed : build.rows);
  for (std::int64_t row = 0; row < std::min(kept_rows, std::ssize(points)); ++row) {
    if (points[row].series_elsewhere) {
      writer.write_rows(field, Target::sweep, points, row, row + 1);
    }
  }
}

void write_build(const Build& build, BuildStorage& storage, std::int64_t kept_rows) {
  Contents& contents = build.contents;
  const std::function<void()> between_blocks = [&] {
    storage.check();
    build.archive.follow();
  };
  hdf5::Handle file = hdf5::create_file_in(storage);
  write_tables(file, storage, contents, build.rows, build.width);
  {
    SeriesWriter writer(build.old, between_blocks);
    if (const std::int64_t rows = std::ssize(contents.rerun); rows > 0) {
      writer.write_rows(create_field(file, Target::rerun, rows, series_width(contents.rerun)),
                        Target::rerun, contents.rerun, 0, rows);
    }
    storage.expect_series();
    const hdf5::Dataset field = create_field(file, Target::sweep, build.rows, build.width);
    if (build.old != nullptr) {
      copy_user_items(build.old->file(), file, build.old->is_salvaging(), contents.notes);
    }
    write_sweep_series(build, field, writer, kept_rows, storage.reserve_series());
  }
  file.close("finish writing");
  storage.commit();
}

// h5py and other programs that use HDF5 hold a flock on what they have open.
bool is_locked_against(const Descriptor& file, int operation) {
  const bool locked = flock(file, operation | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  flock(file, LOCK_UN);
  return locked;
}

// Returns false, having changed nothing, if only a new file will do.
bool build_in_place(const Build& build) {
  const fs::path path = build.archive.follow();
  // Another name of the file may be someone's backup.
  if (build.old == nullptr || build.contents.needs_new_file || fs::hard_link_count(path) > 1) {
    return false;
  }
  const Descriptor file(path, O_RDWR);
  const std::optional<Layout> layout = read_layout(file);
  const hdf5::Dataset field = build.old->field(Target::sweep);
  if (!layout || layout->slot_bytes == 0 || field.address() != layout->series_address ||
      field.width() != build.width || is_locked_against(file, LOCK_SH)) {
    return false;
  }
  const bool series_is_last = layout->bytes_after_series == 0 && stated_end(file) == layout->end;
  const bool has_readers = is_locked_against(file, LOCK_EX);
  // While a reader stays, or the slots are outgrown, each build leaves its tables behind.
  const bool is_wasteful =
      !series_is_last && file.size() > layout->series_address + 2 * build.series_bytes();
  if ((!series_is_last && build.rows > field.rows()) || is_wasteful) {
    return false;
  }
  BuildStorage storage(file, *layout, build.series_bytes(), !has_readers);
  write_build(build, storage, std::min(field.rows(), build.rows));
  build.archive.note_build();
  return true;
}

// Half as much again as the refinement's whole budget needs.
double growth_of_tables(const Build& build) {
  std::int64_t most_rows = build.rows;
  for (const ScanRecord& record : build.contents.scans) {
    most_rows += record.refinement.enabled && !record.analysis ? record.refinement.max_points : 0;
  }
  constexpr double most_growth = 16;
  return std::min(most_growth,
                  1.5 * static_cast<double>(most_rows) / static_cast<double>(build.rows));
}

void require_space(const fs::path& path, double bytes) {
  std::error_code unknown;
  const fs::space_info space = fs::space(fs::absolute(path).parent_path(), unknown);
  if (!unknown && space.capacity > 0 && static_cast<double>(space.available) < bytes) {
    throw std::runtime_error(
        fmt::format("not enough space on the disk: it takes {}, and {} is free",
                    readable_bytes(bytes), readable_bytes(static_cast<double>(space.available))));
  }
}

void build_new_file(const fs::path& building, const Build& build) {
  OwnedArchive& archive = build.archive;
  require_space(archive.path(),
                archive_bytes(build.contents, build.rows - std::ssize(build.contents.points)));
  auto file = std::make_unique<Descriptor>(building, O_RDWR | O_CREAT | O_EXCL);
  try {
    // Now, so that a private archive is never open to others, and again for changes meanwhile.
    inherit_rights(archive.path(), *file);
    BuildStorage storage(*file, growth_of_tables(build));
    write_build(build, storage, 0);
    if (!inherit_rights(archive.follow(), *file)) {
      build.contents.notes.push_back(fmt::format(
          "warning: {} has lost its group, since you are not a member; a member can copy it, and "
          "restore that with chgrp",
          archive.path().string()));
    }
    archive.replace_with(file, building);
  } catch (...) {
    if (file && file->is_at(building)) {
      unlink(building.c_str());
    }
    throw;
  }
}

void carry_out(const Build& build) {
  const fs::path path = build.archive.check();
  if (build.archive.exists() && access(path.c_str(), W_OK) != 0) {
    throw_file_error("write", path, errno);
  }
  const fs::path building = fs::path(path) += ".building";
  unlink(building.c_str());
  try {
    if (!build_in_place(build)) {
      build_new_file(building, build);
    }
  } catch (const ArchiveLost&) {
    throw;
  } catch (const FileError& error) {
    throw std::runtime_error(fmt::format("cannot write {}: {}. What it held is safe", path.string(),
                                         reason_and_mend(error.number())));
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(fmt::format(
        "cannot write {}: {}. What it held is safe; mend that and run the command again",
        path.string(), error.what()));
  }
  Contents& contents = build.contents;
  contents.damaged_parts.clear();
  contents.needs_new_file = false;
  for (Point& point : contents.points) {
    point.damaged = false;
    point.series_elsewhere.reset();
  }
}

}  // namespace

double archive_bytes(const Contents& contents, std::int64_t spare_rows) {
  constexpr double structure_bytes = 200e3;
  constexpr double point_bytes = 800;
  constexpr double scan_bytes = 2000;
  const auto bytes = [&](std::int64_t rows, std::int64_t width) {
    return static_cast<double>(rows) * (point_bytes + sizeof(float) * static_cast<double>(width));
  };
  const std::int64_t width = sweep_width(contents);
  return structure_bytes + scan_bytes * static_cast<double>(contents.scans.size()) +
         sizeof(double) * static_cast<double>(width) +
         bytes(std::ssize(contents.points) + spare_rows, width) +
         bytes(std::ssize(contents.rerun), series_width(contents.rerun));
}

void build_archive(OwnedArchive& archive, Contents& contents, std::int64_t spare_rows) {
  std::optional<ArchiveReader> old;
  if (archive.exists()) {
    old.emplace(archive.check());
  }
  carry_out({archive, contents, old ? &*old : nullptr, std::ssize(contents.points) + spare_rows});
}

void build_archive_from(const ArchiveReader& source, OwnedArchive& archive, Contents& contents) {
  contents.needs_new_file = true;
  carry_out({archive, contents, &source, std::ssize(contents.points)});
}

}  // namespace kinksweep
