if(NOT LEDTWIN_INSTALL)
  return()
endif()

function(packaging_test name script)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77 ENVIRONMENT
    "SOURCE_DIR=${PROJECT_SOURCE_DIR};BUILD_DIR=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER};\
CXXFLAGS=${CMAKE_CXX_FLAGS};CMAKE_GENERATOR=${CMAKE_GENERATOR};VERSION=${PROJECT_VERSION}")
endfunction()

packaging_test(Packaging.Install install_test)
packaging_test(Packaging.Deb deb_test)
packaging_test(Packaging.FetchContent fetch_content_test)
packaging_test(Packaging.FuseSoC fusesoc_test)
packaging_test(Example.firmware example_test firmware)
packaging_test(Example.verilator example_test verilator)
packaging_test(Example.hls example_test hls)
packaging_test(Example.guide guide_test)

if(TARGET ledtwin::systemc)
  packaging_test(Example.systemc example_test systemc)
endif()

include(Lint.cmake)
