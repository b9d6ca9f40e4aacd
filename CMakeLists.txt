cmake_minimum_required(VERSION 3.22)
project(kinksweep VERSION 0.1.0 DESCRIPTION "Sweeps of kink-antikink collisions" LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
option(CMAKE_UNITY_BUILD "Compile each folder as one unit, which parses the headers once" ON)
option(KINKSWEEP_TESTS "Build the tests" OFF)
option(KINKSWEEP_BENCH "Build the benchmarks" OFF)
option(KINKSWEEP_WERROR "Treat warnings as errors" OFF)
option(KINKSWEEP_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CompilerOptions)
include(Dependencies)
include(Layers)

# Preconditions are asserted wherever the tests are built.
if(KINKSWEEP_TESTS)
  add_compile_options(-UNDEBUG)
endif()

set(KINKSWEEP_LAYERS support formula model statics spectrum initial solver measure collision
                     resonance job archive sweep farm slurm)
foreach(folder IN LISTS KINKSWEEP_LAYERS ITEMS cli)
  add_subdirectory(src/${folder})
endforeach()
include(Packaging)

if(KINKSWEEP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(KINKSWEEP_BENCH)
  add_subdirectory(bench)
endif()
