# The baseline gets every advantage that a compiler can give: it is built for this very processor.
# Its own copy of the plain solver takes the place of the library's.
add_executable(bench_solver solver.cpp peak.cpp "${PROJECT_SOURCE_DIR}/src/solver/plain_solver.cpp")
set_target_properties(bench_solver PROPERTIES UNITY_BUILD OFF)
target_compile_options(bench_solver PRIVATE -O3 -march=native -ffp-contract=fast -fno-trapping-math)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  target_compile_options(bench_solver PRIVATE -mprefer-vector-width=512)
endif()
target_link_libraries(bench_solver PRIVATE kinksweep::measure)

add_executable(bench_objects objects.cpp)
target_link_libraries(bench_objects PRIVATE kinksweep::measure)
