kinksweep_layer(solver PUBLIC kinksweep::model Boost::headers
                       EXCLUDE "${CMAKE_CURRENT_SOURCE_DIR}/simd/stencils.cpp")

# The tests wait for it, and it vectorizes only at -O3.
set_source_files_properties(second_order/plain_solver.cpp
                            PROPERTIES COMPILE_OPTIONS "-O3;-fno-trapping-math")

# The same source, once for each instruction set. The program picks one when it starts.
function(kinksweep_stencils set)
  add_library(stencils_${set} OBJECT simd/stencils.cpp)
  set_target_properties(stencils_${set} PROPERTIES UNITY_BUILD OFF)
  kinksweep_expose_headers(stencils_${set} solver)
  target_compile_definitions(stencils_${set} PRIVATE KINKSWEEP_ISA=${set})
  target_compile_options(stencils_${set} PRIVATE -O3 -fopenmp-simd -fno-trapping-math ${ARGN})
  target_sources(kinksweep_solver PRIVATE $<TARGET_OBJECTS:stencils_${set}>)
endfunction()

kinksweep_stencils(portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  kinksweep_stencils(avx2 -mavx2 -mfma -mtune=skylake)
  kinksweep_stencils(avx512 -mavx512f -mavx512dq -mfma -mtune=skylake-avx512
                     -mprefer-vector-width=512)
endif()
