#pragma once

#include <filesystem>

#include "archive/hdf5.hpp"

namespace kinksweep {
namespace hdf5 {

/// For writing through MPI-IO, which makes opening and closing collective. With MPI_COMM_SELF it
/// uses plain writes instead, since on NFS MPI-IO would wait for the locks of readers.
Handle open_shared_file(const std::filesystem::path& path, MPI_Comm writers);

}  // namespace hdf5

/// NFS caches whole pages, so two nodes that write neighbouring rows could undo each other.
bool is_on_nfs(const std::filesystem::path& path);

/// Open MPI keeps NAME-JOB-PROCESS.lock beside a file, and leaves it there unless that is closed.
void remove_open_mpi_locks(const std::filesystem::path& archive);

}  // namespace kinksweep
