#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "archive/storage/layout.hpp"
#include "archive/storage/lock.hpp"

namespace kinksweep {

/// The file that a command was writing is gone, or is no longer its own.
class ArchiveLost : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The file that a command writes, with the lock on it. A user may move, delete or replace it at
/// any time, so a writer asks here for its name before each use.
class OwnedArchive {
 public:
  using Warn = std::function<void(const std::string&)>;

  /// `path` has no links in it, and the file need not exist yet. `warn` is told of each move.
  /// Throws if another process is writing it.
  explicit OwnedArchive(
      std::filesystem::path path, Warn warn = [](const std::string&) {});

  /// Where the file was last seen.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] const WriterLock& lock() const { return *lock_; }
  [[nodiscard]] bool exists() const { return file_ != nullptr; }
  /// Whether ArchiveLost has been thrown.
  [[nodiscard]] bool is_lost() const { return !loss_.empty(); }

  /// Where the file is now, with the lock beside it. Throws ArchiveLost.
  const std::filesystem::path& follow();
  /// The same, and it also throws if the file has been overwritten since the last build.
  const std::filesystem::path& check();

  /// After a build in place.
  void note_build();
  /// Renames `file`, which is at `name`, over the archive, and takes it over.
  void replace_with(std::unique_ptr<Descriptor>& file, const std::filesystem::path& name);

 private:
  [[nodiscard]] std::optional<std::filesystem::path> find() const;
  [[noreturn]] void lose(std::string_view fate);

  std::filesystem::path path_;
  Warn warn_;
  std::unique_ptr<WriterLock> lock_;
  std::unique_ptr<Descriptor> file_;
  std::optional<Layout> layout_;
  std::string loss_;
};

}  // namespace kinksweep
