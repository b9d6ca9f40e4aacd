# Writes VERSION and the commit of SOURCE to the header OUTPUT, touching it only on a change.
set(commit "")
if(EXISTS "${SOURCE}/.git")
  execute_process(COMMAND git -C "${SOURCE}" describe --always --dirty --abbrev=12 --exclude=*
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()
file(CONFIGURE OUTPUT "${OUTPUT}"
     CONTENT "#define KINKSWEEP_VERSION \"${VERSION}\"\n#define KINKSWEEP_COMMIT \"${commit}\"\n")
