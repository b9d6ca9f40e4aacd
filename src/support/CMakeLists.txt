kinksweep_layer(support PUBLIC fmt::fmt)

# Looked up at each build, since the commit changes without a new configure step.
set(version_header "${CMAKE_CURRENT_BINARY_DIR}/build_identity.hpp")
add_custom_target(kinksweep_identity
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DOUTPUT=${version_header}" -P "${PROJECT_SOURCE_DIR}/cmake/BuildIdentity.cmake"
  BYPRODUCTS "${version_header}" VERBATIM)
add_dependencies(kinksweep_support kinksweep_identity)
target_include_directories(kinksweep_support PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
