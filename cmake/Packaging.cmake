include(GNUInstallDirs)

# Keeps the folders of libraries from modules or Spack, so the program runs without them loaded.
set_target_properties(kinksweep PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS kinksweep)
install(DIRECTORY jobs slurm DESTINATION "${CMAKE_INSTALL_DATADIR}/kinksweep"
        USE_SOURCE_PERMISSIONS OPTIONAL)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)
install(FILES analysis/completion/kinksweep-plot RENAME kinksweep
        DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")

set(CPACK_GENERATOR TGZ)
find_program(KINKSWEEP_SHLIBDEPS dpkg-shlibdeps)
if(KINKSWEEP_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_VENDOR "The kinksweep project")
set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs kink-antikink collisions on an MPI farm, and finds their resonance windows.")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "${PROJECT_SOURCE_DIR}/(build[^/]*|results|\\.git|\\.venv)/")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Open MPI starts a daemon from this package even for a run without mpirun.
if(MPI_C_LIBRARIES MATCHES "openmpi")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
endif()
include(CPack)
