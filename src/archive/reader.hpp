#pragma once

#include <filesystem>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

#include "archive/contents.hpp"
#include "archive/series.hpp"

namespace kinksweep {

/// The tables' checksums are always checked. The series' take as long as reading the whole file.
enum class SeriesCheck {
  none,
  /// If that takes only a moment.
  if_small,
  /// Also if the last run may have died with writes on their way.
  if_in_doubt,
  all
};

/// An archive whose structure cannot be read.
class DamageError : public std::runtime_error {
 public:
  DamageError(const std::filesystem::path& path, std::string_view cause);
};

/// "kinksweep verify --repair PATH", for a shell.
std::string repair_command(const std::filesystem::path& path);

/// An archive as it was when it was opened. It takes no lock, and works during a run.
class ArchiveReader {
 public:
  /// Throws InputError unless the file is an archive of a format that this program knows.
  explicit ArchiveReader(std::filesystem::path path);
  /// Salvages an open file: whatever cannot be read is noted as damaged.
  ArchiveReader(std::filesystem::path path, hdf5::Handle file);

  /// Damaged points come back pending, and their scans without an analysis.
  [[nodiscard]] Contents contents(SeriesCheck check) const;

  /// The centre field of a finished point of the sweep; nothing if it is damaged.
  [[nodiscard]] std::optional<std::vector<float>> series(const Point& point) const;

  [[nodiscard]] hdf5::Dataset field(Target target) const { return {file_, field_path(target)}; }
  [[nodiscard]] hid_t file() const { return file_; }
  [[nodiscard]] bool is_salvaging() const { return salvaging_; }

 private:
  void check_series(Target target, std::vector<Point>& points) const;

  std::filesystem::path path_;
  hdf5::Handle file_;
  bool salvaging_ = false;
};

/// Reads what it needs, and returns whether all of that was whole.
using ArchiveUse = std::function<bool(const ArchiveReader&)>;

/// Opens the archive for `use`, and again if what looked like damage may be the work of a writer
/// who has replaced the tables or the file meanwhile.
void use_archive(const std::filesystem::path& path, const ArchiveUse& use);

/// The contents, read in that way.
Contents read_archive(const std::filesystem::path& path, SeriesCheck check);

}  // namespace kinksweep
