# Only the parsers guide the search. Tracing the numerics too would slow it many times over.
target_compile_options(kinksweep_job PRIVATE -fsanitize=fuzzer-no-link)
foreach(parser model/formula model/notation initial/kink_list)
  get_filename_component(layer "${parser}" DIRECTORY)
  set_source_files_properties("${PROJECT_SOURCE_DIR}/src/${parser}.cpp"
    TARGET_DIRECTORY kinksweep_${layer} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endforeach()
add_executable(fuzz_parsers parsers.cpp)
target_compile_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzz_parsers PRIVATE kinksweep::job)
