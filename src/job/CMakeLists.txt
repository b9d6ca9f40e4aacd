kinksweep_layer(job
  PUBLIC kinksweep::resonance
  PRIVATE Boost::headers tomlplusplus::tomlplusplus)

option(KINKSWEEP_FUZZ "Build the fuzzer of the parsers, which needs Clang" OFF)
if(KINKSWEEP_FUZZ)
  add_subdirectory("${PROJECT_SOURCE_DIR}/tests/fuzz" "${PROJECT_BINARY_DIR}/fuzz")
endif()
