include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/ledtwin)
set(data_dir ${CMAKE_INSTALL_DATADIR}/ledtwin)

install(TARGETS ledtwin_refmodel EXPORT ledtwin-refmodel
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT ledtwin-refmodel NAMESPACE ledtwin:: DESTINATION ${package_dir})
install(DIRECTORY refmodel/include/ TYPE INCLUDE)

install(TARGETS ledtwin_hls EXPORT ledtwin-hls INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT ledtwin-hls NAMESPACE ledtwin:: DESTINATION ${package_dir})
install(DIRECTORY hls/include/ TYPE INCLUDE)

# The SystemC modules are headers, so a package holds them whether or not its builder had SystemC.
install(DIRECTORY sim/systemc/include/ TYPE INCLUDE)

# Public names keep working in every later release.
write_basic_package_version_file(ledtwin-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/ledtwin-config.cmake cmake/SystemC.cmake
  ${PROJECT_BINARY_DIR}/ledtwin-config-version.cmake DESTINATION ${package_dir})

install(FILES ledtwin.core DESTINATION ${data_dir})
install(DIRECTORY rtl/generated DESTINATION ${data_dir}/rtl)
install(DIRECTORY examples DESTINATION ${data_dir}
  PATTERN __pycache__ EXCLUDE PATTERN build EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md TYPE DOC)
# The pages link to these as ../examples and so on.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_DATADIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_DOCDIR}
  OUTPUT_VARIABLE data_from_docs)
set(linked_folders examples rtl)
if(LEDTWIN_TOOLS)
  list(APPEND linked_folders constraints)
endif()
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/doc-links)
foreach(folder IN LISTS linked_folders)
  set(link ${PROJECT_BINARY_DIR}/doc-links/${folder})
  file(CREATE_LINK ${data_from_docs}/ledtwin/${folder} ${link} SYMBOLIC)
  install(FILES ${link} TYPE DOC)
endforeach()

if(LEDTWIN_TOOLS)
  install(TARGETS ledtwin)
  # The program has its own copy of the boards. These are for starting a new one from.
  install(DIRECTORY constraints DESTINATION ${data_dir})
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
  endif()
endif()
