# Installs the program, the manual, configs/ and the package that docs/library.md describes. CPack makes a .deb of them.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Exports blitsim::NAME, and the project's libraries that it links.
function(blitsim_export name)
  get_target_property(exported blitsim_${name} EXPORT_NAME)
  if(exported)
    return()
  endif()
  set_target_properties(blitsim_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS blitsim_${name} EXPORT blitsim INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  get_target_property(libraries blitsim_${name} LINK_LIBRARIES)
  foreach(library ${libraries})
    if(library MATCHES "^blitsim::(.+)")
      blitsim_export(${CMAKE_MATCH_1})
    endif()
  endforeach()
endfunction()

install(TARGETS blitsim)
blitsim_export(engine)
blitsim_export(decoder)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/blitsim)
set(staging ${PROJECT_BINARY_DIR}/package)
configure_file(${CMAKE_CURRENT_LIST_DIR}/blitsim-config.cmake.in ${staging}/blitsim-config.cmake @ONLY)
configure_file(${CMAKE_CURRENT_LIST_DIR}/install-headers.cmake.in ${staging}/install-headers.cmake @ONLY)
write_basic_package_version_file(${staging}/blitsim-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT blitsim NAMESPACE blitsim:: FILE blitsim-targets.cmake DESTINATION ${package_folder})
install(FILES ${staging}/blitsim-config.cmake ${staging}/blitsim-config-version.cmake DESTINATION ${package_folder})
install(SCRIPT ${staging}/install-headers.cmake)

install(DIRECTORY configs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/blitsim)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "Blitsim maintainers <maintainers@users.noreply.blitsim.example>")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "cycle-approximate model of a GPU's blit engine and its DRAM")
set(CPACK_PACKAGE_DESCRIPTION "blitsim tells how long OpenGL framebuffer work takes, and what limits it.
A bit-exact reference checks every pixel.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# For binary recordings, for sweeps on a cluster, and for linking the engine into a platform.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "apitrace, slurm-client, libfmt-dev, libhwy-dev, libsystemc-dev, pkgconf")
include(CPack)
