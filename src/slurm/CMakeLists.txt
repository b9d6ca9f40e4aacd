kinksweep_layer(slurm PUBLIC kinksweep::job)

# The fixed part of every batch script is kept as a shell file, where shellcheck reads it.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS chain.sh)
file(READ chain.sh chain)
string(REGEX REPLACE "^(#[^\n]*\n)+\n" "" chain "${chain}")
file(CONFIGURE OUTPUT chain.inc CONTENT "R\"shell(@chain@)shell\"\n" @ONLY)
target_include_directories(kinksweep_slurm PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
