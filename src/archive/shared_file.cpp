#include "archive/shared_file.hpp"

#include <cstdlib>

namespace kinksweep::hdf5 {

Handle open_shared_file(const std::filesystem::path& path, MPI_Comm writers) {
  // Open MPI sets up a shared file pointer, which HDF5 never uses. Its "sm" kind can hang on a
  // semaphore that a kill left behind, and "lockedfile" overruns a buffer on a long path.
  constexpr std::size_t long_path = 200;
  setenv("OMPI_MCA_sharedfp", path.native().size() < long_path ? "^sm" : "individual", 0);
  const Handle access = file_access();
  check(H5Pset_fapl_mpio(access, writers, MPI_INFO_NULL), "set up MPI-IO");
  return {H5Fopen(path.c_str(), H5F_ACC_RDWR, access), "open " + path.string() + " with MPI-IO"};
}

}  // namespace kinksweep::hdf5
