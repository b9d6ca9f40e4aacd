#include "archive/reader.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "archive/format.hpp"
#include "archive/storage/layout.hpp"
#include "archive/tables/table_reader.hpp"
#include "support/error.hpp"
#include "support/phase.hpp"
#include "support/shell.hpp"

namespace kinksweep {
namespace {

void mark_damaged_series(const hdf5::Dataset& field, std::vector<Point>& points) {
  if (field.rows() < std::ssize(points)) {
    throw std::runtime_error("there are fewer series than points");
  }
  const std::int64_t step = SeriesBlock::rows_for(field.width());
  WorkPhase phase("series checked", std::ssize(points));
  for (std::int64_t first = 0; first < std::ssize(points); first += step) {
    const auto part = std::span(points).subspan(first, std::min(step, std::ssize(points) - first));
    phase.advance(std::ssize(part));
    if (std::ranges::none_of(part, &Point::finished)) {
      continue;
    }
    const SeriesBlock block(first, std::ssize(part), field);
    for (std::int64_t row = first; row < first + std::ssize(part); ++row) {
      if (points[row].finished() && !holds_series(block.row(row), points[row].result)) {
        mark_damaged(points[row]);
      }
    }
  }
}

bool is_due(SeriesCheck check, const Contents& contents) {
  constexpr std::int64_t small_values = 4 << 20;
  const bool is_small = std::ssize(contents.points) * series_width(contents.points) < small_values;
  const Run last = contents.runs.empty() ? Run{} : contents.runs.back();
  const bool in_doubt =
      last.command == "run" && last.ending != "finished" && last.ending != "stopped";
  return check == SeriesCheck::all || (check >= SeriesCheck::if_small && is_small) ||
         (check == SeriesCheck::if_in_doubt && in_doubt);
}

// A rerun's series replaces the old one just before the tables do, and a kill can fall between.
void check_replaced_series(const ArchiveReader& archive, Contents& contents) {
  for (const Point& newer : contents.rerun) {
    if (newer.finished() && newer.id < std::ssize(contents.points)) {
      if (Point& old = contents.points[newer.id]; old.finished() && !archive.series(old)) {
        mark_damaged(old);
      }
    }
  }
}

void take_replaced_points_from_rerun(Contents& contents) {
  for (std::int64_t row = 0; row < std::ssize(contents.rerun); ++row) {
    const Point& newer = contents.rerun[row];
    if (newer.finished() && newer.id < std::ssize(contents.points) &&
        contents.points[newer.id].damaged &&
        contents.points[newer.id].plan.scan == newer.plan.scan) {
      contents.points[newer.id] = newer;
      contents.points[newer.id].series_elsewhere = {Target::rerun, row};
      contents.scans[newer.plan.scan].analysis.reset();
    }
  }
}

void note_damage(Contents& contents) {
  for (const Point& point : contents.points) {
    if (point.damaged && point.plan.scan >= 0) {
      contents.scans[point.plan.scan].analysis.reset();
    }
  }
  for (std::size_t row = 0; row < contents.rerun.size(); ++row) {
    if (contents.rerun[row].damaged) {
      contents.damaged_parts.push_back(fmt::format("row {} of /rerun", row));
    }
  }
}

bool has_damaged_structure_copy(const std::filesystem::path& path) {
  const Descriptor file(path, O_RDONLY);
  const std::optional<Layout> layout = read_layout(file);
  return layout && layout->copy_address != 0 && !read_structure_copy(file, layout->copy_address);
}

// HDF5's signature, or a zeroed block in its place, and then the name of a column of /scans.
bool has_traces_of_an_archive(const std::filesystem::path& path) {
  const Descriptor file(path, O_RDONLY);
  std::string start(1 << 20, '\0');
  file.read(0, start);
  const bool may_be_hdf5 = start.starts_with("\x89HDF") || start.find_first_not_of('\0') >= 8;
  return read_layout(file) || (may_be_hdf5 && start.find("fit_true_only") != std::string::npos);
}

// A disk that cannot give its bytes, or an address that no file has, is damage. Any other failure
// of the system says nothing about the file.
void rethrow_unless_damage(const std::runtime_error& error, const std::filesystem::path& path) {
  constexpr std::array signs_of_damage = {EIO, EBADMSG, EUCLEAN, EINVAL, EOVERFLOW, EFBIG, EFAULT};
  const auto* failure = dynamic_cast<const FileError*>(&error);
  if (failure != nullptr && std::ranges::count(signs_of_damage, failure->number()) == 0) {
    throw_file_error("read", path, failure->number());
  }
}

void require_readable(const std::filesystem::path& path) {
  if (access(path.c_str(), R_OK) == 0) {
    return;
  }
  if (errno == ESTALE) {
    throw_file_error("read", path, errno);
  }
  throw InputError(fmt::format("cannot read the archive {}: {}; check the path", path.string(),
                               std::strerror(errno)));
}

// Returns false if it met damage that a writer may explain.
bool read_once(const std::filesystem::path& path, const ArchiveUse& use) {
  require_readable(path);
  if (!is_regular_file(path)) {
    const ArchiveReader refuses_other_files(path);
  }
  const Descriptor file(path, O_RDONLY);
  const std::optional<Layout> before = read_layout(file);
  const auto is_unchanged = [&] { return file.is_at(path) && read_layout(file) == before; };
  try {
    return use(ArchiveReader(path)) || is_unchanged();
  } catch (const DamageError&) {
    if (is_unchanged()) {
      throw;
    }
    return false;
  }
}

}  // namespace

DamageError::DamageError(const std::filesystem::path& path, std::string_view cause)
    : std::runtime_error(
          fmt::format("{} is damaged: {}; restore a copy of it, or save what is whole with {}",
                      path.string(), cause, repair_command(path))) {}

std::string repair_command(const std::filesystem::path& path) {
  return "kinksweep verify --repair " +
         shell_word((path.native().starts_with('-') ? "./" : "") + path.string());
}

ArchiveReader::ArchiveReader(std::filesystem::path path) : path_(std::move(path)) {
  require_readable(path_);
  std::optional<std::string> format;
  int version = 0;
  std::string fault = "it does not state its format";
  const bool is_file = std::filesystem::is_regular_file(path_);
  try {
    if (is_file) {
      file_ = hdf5::open_file(path_);
      format = hdf5::text_attribute(file_, "format");
      version = format == format_name ? format_version_of(file_) : 0;
    }
  } catch (const std::runtime_error& error) {
    rethrow_unless_damage(error, path_);
    fault = error.what();
  }
  if (version == 0 && is_file && has_traces_of_an_archive(path_)) {
    throw DamageError(path_, fault);
  }
  if (version == 0) {
    throw InputError(fmt::format(
        "{} is not a kinksweep archive, and was left as it is; name another file", path_.string()));
  }
  if (version > format_version) {
    throw InputError(fmt::format(
        "{} has format version {}, and this program reads up to version {}; use a newer kinksweep",
        path_.string(), version, format_version));
  }
}

ArchiveReader::ArchiveReader(std::filesystem::path path, hdf5::Handle file)
    : path_(std::move(path)), file_(std::move(file)), salvaging_(true) {}

Contents ArchiveReader::contents(SeriesCheck check) const {
  try {
    Contents contents = read_tables(file_, salvaging_);
    if (is_due(check, contents)) {
      check_series(Target::sweep, contents.points);
    }
    if (check != SeriesCheck::none && !contents.rerun.empty()) {
      check_series(Target::rerun, contents.rerun);
      check_replaced_series(*this, contents);
    }
    take_replaced_points_from_rerun(contents);
    note_damage(contents);
    if (check == SeriesCheck::all && has_damaged_structure_copy(path_)) {
      contents.damaged_parts.emplace_back("the spare copy of the file's structure");
    }
    return contents;
  } catch (const std::runtime_error& error) {
    rethrow_unless_damage(error, path_);
    throw DamageError(path_, error.what());
  }
}

void ArchiveReader::check_series(Target target, std::vector<Point>& points) const {
  try {
    mark_damaged_series(field(target), points);
  } catch (const std::runtime_error&) {
    if (!salvaging_) {
      throw;
    }
    std::ranges::for_each(points, mark_damaged);
  }
}

std::optional<std::vector<float>> ArchiveReader::series(const Point& point) const {
  const SeriesPlace place = point.series_elsewhere.value_or(SeriesPlace{Target::sweep, point.id});
  const SeriesBlock block(place.row, 1, field(place.target));
  const std::span<const float> row = block.row(place.row);
  if (!holds_series(row, point.result)) {
    return std::nullopt;
  }
  return std::vector(row.begin(), row.begin() + point.result.samples);
}

void use_archive(const std::filesystem::path& path, const ArchiveUse& use) {
  constexpr int most_stale_files = 3;
  for (int stale_files = 0;;) {
    try {
      if (read_once(path, use)) {
        return;
      }
    } catch (const FileError& error) {
      // NFS keeps no file for those who have it open, once another host has replaced it.
      if (error.number() != ESTALE) {
        throw;
      }
      if (++stale_files > most_stale_files) {
        throw_file_error("read", path, ESTALE);
      }
    }
  }
}

Contents read_archive(const std::filesystem::path& path, SeriesCheck check) {
  Contents contents;
  use_archive(path, [&](const ArchiveReader& archive) {
    contents = {};
    contents = archive.contents(check);
    return !has_damage(contents);
  });
  return contents;
}

}  // namespace kinksweep
