find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# One test program a layer: tests/NAME/*.cpp tests src/NAME.
foreach(layer IN LISTS KINKSWEEP_LAYERS)
  file(GLOB sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  add_executable(test_${layer} ${sources})
  target_link_libraries(test_${layer} PRIVATE kinksweep::${layer} GTest::gmock_main rapidcheck)
  target_compile_definitions(test_${layer} PRIVATE KINKSWEEP_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(test_${layer} PRIVATE -O1)
  add_test(NAME ${layer} COMMAND test_${layer})
  set_tests_properties(${layer} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endforeach()

# It cannot reach measure/, whose reading it helps to judge.
add_executable(zoo_film zoo/film.cpp)
target_link_libraries(zoo_film PRIVATE kinksweep::initial kinksweep::solver)

# The solver itself cannot see kinks, but its tests start from them.
target_link_libraries(test_solver PRIVATE kinksweep::initial)
