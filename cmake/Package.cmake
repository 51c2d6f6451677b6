# `cpack` in the build directory makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
# CPack's default would be the whole directory, builds included. Use `git archive`.
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "ledtwin <ledtwin@example.invalid>" CACHE STRING
  "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
  "Co-simulates, replays captures, checks RTL and builds FPGA bitstreams for the
MA7219, MA7221, A8468, AS1117 and DM13G. Holds the ledtwin program, the C++
models with their SystemC modules, and the Verilog clones.")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
  "verilator (>= 5), g++, yosys, nextpnr-ice40, fpga-icestorm, openfpgaloader")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, gtkwave, libsystemc-dev, python3-venv")

include(CPack)
