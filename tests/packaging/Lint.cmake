# The tests build the examples as the projects that they are. This target shows them to scripts/lint.
set(examples ${PROJECT_SOURCE_DIR}/examples)
set(verilated ${CMAKE_CURRENT_BINARY_DIR}/verilated)
add_custom_target(example_headers
  COMMAND ${VERILATOR} --cc -Wall --Mdir ${verilated} ${examples}/verilator/bar_graph.v VERBATIM)
add_dependencies(verilated_headers example_headers)

add_library(examples_and_systemc_lint OBJECT EXCLUDE_FROM_ALL
  ${examples}/firmware/number_display.cpp ${examples}/firmware/number_display_test.cpp
  ${examples}/hls/chaser_test.cpp ${examples}/hls/generate_chaser.cpp
  ${examples}/verilator/bar_graph_bench.cpp projects/consumer.cpp)
target_include_directories(examples_and_systemc_lint SYSTEM PRIVATE
  ${verilated} ${VERILATOR_INCLUDE_DIRS})
target_link_libraries(examples_and_systemc_lint PRIVATE ledtwin::refmodel ledtwin::hls)
ledtwin_configure(examples_and_systemc_lint)

# In one translation unit, each program's entry point needs a name of its own.
set_target_properties(examples_and_systemc_lint PROPERTIES UNITY_BUILD_UNIQUE_ID main
  UNITY_BUILD_CODE_BEFORE_INCLUDE "#define sc_main main")

# SystemC's headers take most of clang-tidy's time, so the SystemC tests share this unit.
if(TARGET systemc_test)
  set_target_properties(systemc_test PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  get_target_property(sources systemc_test SOURCES)
  list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/tests/systemc/)
  target_sources(examples_and_systemc_lint PRIVATE
    ${examples}/systemc/keypad_platform.cpp ${sources})
  target_link_libraries(examples_and_systemc_lint PRIVATE systemc_clones ledtwin_cores)
endif()
