include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/multizero)

install(DIRECTORY lib/include/multizero TYPE INCLUDE)
install(TARGETS multizero_headers EXPORT multizeroHeaders)
install(EXPORT multizeroHeaders NAMESPACE multizero:: DESTINATION ${package_dir})
configure_package_config_file(lib/cmake/multizeroConfig.cmake.in multizeroConfig.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(multizeroConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/multizeroConfig.cmake
  ${PROJECT_BINARY_DIR}/multizeroConfigVersion.cmake DESTINATION ${package_dir})

if(MULTIZERO_HEADERS_ONLY)
  return()
endif()

install(TARGETS multizero EXPORT multizeroLibrary)
install(EXPORT multizeroLibrary NAMESPACE multizero:: DESTINATION ${package_dir})
install(FILES lib/cmake/FindMultizeroArb.cmake DESTINATION ${package_dir})
install(DIRECTORY data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/multizero)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CITATION.cff TYPE DOC)
if(TARGET multizero_program)
  install(TARGETS multizero_program)
endif()

# Paths are relative to the .pc file, so that the installed tree can be moved.
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
find_package(MultizeroArb REQUIRED QUIET)
get_target_property(pc_libraries MultizeroArb::MultizeroArb INTERFACE_LINK_LIBRARIES)
find_package(Iconv REQUIRED QUIET)
if(NOT Iconv_IS_BUILT_IN)
  list(APPEND pc_libraries ${Iconv_LIBRARIES})
endif()
list(JOIN pc_libraries " " pc_libraries)
configure_file(lib/cmake/multizero.pc.in multizero.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/multizero.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The multizero developers")
  set(CPACK_PACKAGE_DESCRIPTION "A program and a C++20 library, built on the Newton-Anderson method.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # The library is static, so whoever links it needs the development files of what it uses.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libboost-dev (>= 1.74) | libboost1.81-dev, libflint-arb-dev | libflint-dev (>= 3), \
libcalcium-dev | libflint-dev (>= 3), libmpc-dev, libmpfr-dev, libgmp-dev, libeigen3-dev, libfmt-dev, libpng-dev, zlib1g-dev, gnuplot-nox | gnuplot")
  include(CPack)
endif()
