# kinksweep_layer(NAME [PUBLIC targets...] [PRIVATE targets...] [EXCLUDE sources...]) makes this
# folder, with its subfolders, the library kinksweep::NAME. Its include path holds a link to this
# folder alone, so including a header of a layer that is not among the dependencies fails to compile.
function(kinksweep_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE;EXCLUDE")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(REMOVE_ITEM sources ${arg_EXCLUDE})
  add_library(kinksweep_${name} STATIC ${sources})
  add_library(kinksweep::${name} ALIAS kinksweep_${name})
  kinksweep_expose_headers(kinksweep_${name} ${name})
  target_link_libraries(kinksweep_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
endfunction()

function(kinksweep_expose_headers target name)
  set(root "${PROJECT_BINARY_DIR}/layers/${name}")
  file(MAKE_DIRECTORY "${root}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${name}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "${root}")
endfunction()
