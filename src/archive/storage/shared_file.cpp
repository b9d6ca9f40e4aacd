#include "archive/storage/shared_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/statfs.h>

#include <cstdlib>
#include <string>
#include <system_error>

#include "archive/series.hpp"
#include "archive/storage/descriptor.hpp"

namespace kinksweep {
namespace {

// Defaults alone: the user's own settings win.
void tune_open_mpi_io(const std::string& name) {
  // Open MPI sets up a shared file pointer, which HDF5 never uses. Its "sm" kind can hang on a
  // semaphore that a kill left behind, and "lockedfile" overruns a buffer on a long path.
  constexpr std::size_t long_path = 200;
  setenv("OMPI_MCA_sharedfp", name.size() < long_path ? "^sm" : "individual", 0);
  // No two ranks write the same bytes, so its locks could only make it wait for a reader.
  setenv("OMPI_MCA_fs_ufs_lock_algorithm", "1", 0);
}

}  // namespace

hdf5::Handle hdf5::open_shared_file(const std::filesystem::path& path, MPI_Comm writers) {
  const Handle access = file_access();
  if (writers == MPI_COMM_SELF) {
    return {H5Fopen(path.c_str(), H5F_ACC_RDWR, access), "open " + path.string()};
  }
  // ROMIO takes all before a colon for the kind of file system, so it gets another name of the
  // file.
  const Descriptor file(path, O_RDONLY);
  const std::string name = path.native().find(':') == std::string::npos
                               ? path.native()
                               : fmt::format("/proc/self/fd/{}", static_cast<int>(file));
  tune_open_mpi_io(name);
  check(H5Pset_fapl_mpio(access, writers, MPI_INFO_NULL), "set up MPI-IO");
  return {H5Fopen(name.c_str(), H5F_ACC_RDWR, access), "open " + path.string() + " with MPI-IO"};
}

void WrittenSeries::add(std::int64_t row, const Result& result) {
  if (!result.measured.center.empty()) {
    rows_[row] = {result.samples, result.series_checksum};
  }
}

bool WrittenSeries::match(const std::filesystem::path& archive, Target target,
                          const std::function<bool()>& go_on) const {
  if (rows_.empty()) {
    return true;
  }
  const hdf5::Handle file = hdf5::open_file(archive);
  const hdf5::Dataset field(file, field_path(target));
  const std::int64_t most = SeriesBlock::rows_for(field.width());
  for (auto next = rows_.begin(); next != rows_.end() && go_on();) {
    const std::int64_t first = next->first;
    std::int64_t count = 1;
    while (count < most && rows_.contains(first + count)) {
      ++count;
    }
    const SeriesBlock block(first, count, field);
    for (; count > 0; --count, ++next) {
      const auto& [row, written] = *next;
      if (!holds_series(block.row(row),
                        {.samples = written.samples, .series_checksum = written.checksum})) {
        return false;
      }
    }
  }
  return true;
}

bool is_on_nfs(const std::filesystem::path& path) {
  struct statfs facts {};
  return statfs(path.c_str(), &facts) == 0 && facts.f_type == NFS_SUPER_MAGIC;
}

void remove_open_mpi_locks(const std::filesystem::path& archive) {
  const std::string start = archive.filename().string() + "-";
  constexpr std::string_view end = ".lock";
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(archive.parent_path(), ignored)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(start) && name.ends_with(end) &&
        name.find_first_not_of("0123456789-", start.size()) == name.size() - end.size() &&
        name.find('-', start.size()) != std::string::npos) {
      std::filesystem::remove(entry.path(), ignored);
    }
  }
}

}  // namespace kinksweep
