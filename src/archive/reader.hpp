#pragma once

#include <filesystem>
#include <vector>

#include "archive/contents.hpp"
#include "archive/series.hpp"

namespace kinksweep {

/// The tables' checksums are always checked. The series' take as long as reading the whole file.
enum class SeriesCheck { none, all };

/// An archive as it was when it was opened. It takes no lock, and works during a run.
class ArchiveReader {
 public:
  /// Throws InputError unless the file is an archive of a format that this program knows.
  explicit ArchiveReader(std::filesystem::path path);

  /// Damaged points come back pending, and their scans without an analysis.
  [[nodiscard]] Contents contents(SeriesCheck check) const;

  /// The centre field of a finished point of the sweep; nothing if it is damaged.
  [[nodiscard]] std::optional<std::vector<float>> series(const Point& point) const;

  [[nodiscard]] hdf5::Dataset field(Target target) const { return {file_, field_path(target)}; }
  [[nodiscard]] hid_t file() const { return file_; }

 private:
  std::filesystem::path path_;
  hdf5::Handle file_;
};

inline Contents read_archive(const std::filesystem::path& path, SeriesCheck check) {
  return ArchiveReader(path).contents(check);
}

}  // namespace kinksweep
