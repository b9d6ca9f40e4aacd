#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>

#include "archive/contents.hpp"
#include "archive/hdf5/hdf5.hpp"

namespace kinksweep {
namespace hdf5 {

/// For writing through MPI-IO, which makes opening and closing collective. With MPI_COMM_SELF it
/// uses plain writes instead, since on NFS MPI-IO would wait for the locks of readers.
Handle open_shared_file(const std::filesystem::path& path, MPI_Comm writers);

}  // namespace hdf5

/// The series that one rank has written. Each rank reads its own back, so the check of a run costs
/// what the run has written, shared among the ranks.
class WrittenSeries {
 public:
  /// Does nothing if the result has come without its series, which another rank has written.
  void add(std::int64_t row, const Result& result);

  /// Whether the archive holds them, as far as it was read. Every rank must have closed it.
  /// `go_on` is asked before each read.
  [[nodiscard]] bool match(const std::filesystem::path& archive, Target target,
                           const std::function<bool()>& go_on) const;

 private:
  struct Summary {
    std::int64_t samples;
    std::uint32_t checksum;
  };

  std::map<std::int64_t, Summary> rows_;
};

/// NFS caches whole pages, so two nodes that write neighbouring rows could undo each other.
bool is_on_nfs(const std::filesystem::path& path);

/// Open MPI keeps NAME-JOB-PROCESS.lock beside a file, and leaves it there unless that is closed.
void remove_open_mpi_locks(const std::filesystem::path& archive);

}  // namespace kinksweep
