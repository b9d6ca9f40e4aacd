#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <thread>

#include "archive/storage/descriptor.hpp"

namespace kinksweep {

/// The right to write an archive: a flock on NAME.lock, which ends with the process. Some cluster
/// file systems keep a flock within one node or have none, so the holder also counts in the file
/// each second, and a newcomer who finds another node's name there watches the count.
class WriterLock {
 public:
  /// Throws if another process is writing the archive.
  explicit WriterLock(const std::filesystem::path& archive);
  ~WriterLock();

  /// The host and process that hold it.
  [[nodiscard]] const std::string& holder() const { return holder_; }

  /// Whether its file is still under the name that it had.
  [[nodiscard]] bool is_in_place() const { return file_->is_at(path_); }
  /// Whether its file lies beside `archive`, as it also does after both were moved.
  [[nodiscard]] bool follow(const std::filesystem::path& archive);

 private:
  /// False if the file system has no flock.
  bool acquire(const std::filesystem::path& archive);
  [[nodiscard]] bool stamp(long beat) const;

  std::filesystem::path path_;
  std::string holder_;
  std::optional<Descriptor> file_;
  std::jthread heartbeat_;
};

/// The holder that the archive's lock file names, or "" without one.
std::string lock_holder(const std::filesystem::path& archive);

}  // namespace kinksweep
