# The baseline gets every advantage that a compiler can give: it is built for this very processor.
# Without -fno-trapping-math, GCC leaves a loop with min and max scalar.
set(native -O3 -march=native -ffp-contract=fast -fno-trapping-math)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND native -mprefer-vector-width=512)
endif()

# A copy of the plain solver under a name of its own. The scalar one shows that the other is not.
function(kinksweep_baseline build)
  add_library(plain_${build} OBJECT plain.cpp "${PROJECT_SOURCE_DIR}/src/solver/second_order/plain_solver.cpp")
  set_target_properties(plain_${build} PROPERTIES UNITY_BUILD OFF)
  target_compile_definitions(plain_${build} PRIVATE KINKSWEEP_BASELINE=${build}
                                                    PlainSolver=PlainSolver_${build})
  target_compile_options(plain_${build} PRIVATE ${native} ${ARGN})
  target_link_libraries(plain_${build} PRIVATE kinksweep::solver)
endfunction()
kinksweep_baseline(vectorized)
kinksweep_baseline(scalar -fno-tree-vectorize)

add_executable(bench_solver solver.cpp peak.cpp)
set_target_properties(bench_solver PROPERTIES UNITY_BUILD OFF)
set_source_files_properties(peak.cpp PROPERTIES COMPILE_OPTIONS "${native}")
target_link_libraries(bench_solver PRIVATE kinksweep::collision plain_vectorized plain_scalar)

add_executable(bench_objects objects.cpp)
target_link_libraries(bench_objects PRIVATE kinksweep::collision)
