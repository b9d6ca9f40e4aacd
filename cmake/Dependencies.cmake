find_package(Threads REQUIRED)

# Some systems, such as RHEL 9, may ship Boost without its CMake package.
find_package(Boost 1.74 QUIET CONFIG COMPONENTS program_options)
if(NOT Boost_FOUND)
  set(Boost_NO_BOOST_CMAKE ON)
  find_package(Boost 1.74 REQUIRED MODULE COMPONENTS program_options)
endif()

find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS C CXX)

# FindHDF5 has h5pcc compile a file in the build folder, which fails if that path has a space.
# Its plain search then needs the wrapper's folders.
if(PROJECT_BINARY_DIR MATCHES " ")
  find_program(KINKSWEEP_H5PCC h5pcc HINTS ${HDF5_ROOT} ENV HDF5_ROOT PATH_SUFFIXES bin)
  execute_process(COMMAND "${KINKSWEEP_H5PCC}" -show OUTPUT_VARIABLE hdf5_flags)
  if(hdf5_flags MATCHES " -I([^ ]+).* -L([^ ]+)")
    list(PREPEND CMAKE_INCLUDE_PATH "${CMAKE_MATCH_1}")
    list(PREPEND CMAKE_LIBRARY_PATH "${CMAKE_MATCH_2}")
  endif()
endif()
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 REQUIRED COMPONENTS C)
# HDF5 2 has its own name for this.
if(NOT HDF5_IS_PARALLEL AND NOT HDF5_PROVIDES_PARALLEL)
  message(FATAL_ERROR "The HDF5 in ${HDF5_INCLUDE_DIRS} is serial. Install or load a parallel one "
                      "(Debian: libhdf5-openmpi-dev) or set HDF5_ROOT, then configure a new folder.")
endif()
