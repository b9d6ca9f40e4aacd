#pragma once

#include <filesystem>

#include "archive/hdf5.hpp"

namespace kinksweep::hdf5 {

/// For writing through MPI-IO. Opening and closing are collective.
Handle open_shared_file(const std::filesystem::path& path, MPI_Comm writers);

}  // namespace kinksweep::hdf5
