#pragma once

#include <atomic>
#include <filesystem>
#include <memory>
#include <span>
#include <thread>
#include <vector>

#include "archive/contents.hpp"
#include "archive/series.hpp"
#include "archive/storage/descriptor.hpp"

namespace kinksweep {

struct SeriesRow {
  std::int64_t row;
  std::span<const float> series;
};

/// A built archive, open for a run through parallel HDF5. Only values change, each write is
/// independent of the other ranks, and a thread syncs every few seconds.
class LiveArchive {
 public:
  /// Collective over `writers`.
  LiveArchive(const std::filesystem::path& path, Target target, MPI_Comm writers);
  ~LiveArchive();

  void write_series(std::vector<SeriesRow> rows);

  // The tables are the master's alone.

  /// Adds the points from `first` on, as pending: all of them or, after a kill, none.
  void append_points(std::span<const Point> points, std::int64_t first);
  /// Returns false, and leaves the rows pending, if a measured table has no room for their results.
  [[nodiscard]] bool write_points(std::span<const Point> points, std::vector<std::int64_t> rows);
  void write_last_run(const Run& run);

  /// Returns once this rank's writes are on the disk.
  void sync();
  /// Collective.
  void close();

 private:
  struct Tables;

  Tables& tables();
  void note_write();

  std::filesystem::path path_;
  Target target_;
  Descriptor descriptor_;
  hdf5::Handle file_;
  std::optional<hdf5::Dataset> field_;
  std::unique_ptr<Tables> tables_;
  std::atomic<bool> unsynced_ = false;
  std::atomic<int> sync_error_ = 0;
  std::jthread syncer_;
};

}  // namespace kinksweep
