# `cpack` in the build directory makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
# CPack's default would be the whole directory, builds included. Use `git archive`.
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "ledtwin <ledtwin@example.invalid>" CACHE STRING
  "The package's Maintainer field")
set(CPACK_LEDTWIN_PROGRAM ${PROJECT_BINARY_DIR}/ledtwin)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/PackageDescription.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "verilator (>= 5), g++, ghdl, yosys, nextpnr-ice40, fpga-icestorm, openfpgaloader")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gtkwave, libsystemc-dev, python3-venv")

include(CPack)
