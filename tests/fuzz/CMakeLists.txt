# Only the parsers guide the search. Tracing the numerics too would slow it many times over.
target_compile_options(kinksweep_job PRIVATE -fsanitize=fuzzer-no-link)
file(GLOB parsers "${PROJECT_SOURCE_DIR}/src/formula/text/*.cpp")
set_source_files_properties(${parsers} "${PROJECT_SOURCE_DIR}/src/formula/formula.cpp"
  TARGET_DIRECTORY kinksweep_formula PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
set_source_files_properties("${PROJECT_SOURCE_DIR}/src/initial/kink_list.cpp"
  TARGET_DIRECTORY kinksweep_initial PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
add_executable(fuzz_parsers parsers.cpp)
target_compile_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzz_parsers PRIVATE kinksweep::job)
