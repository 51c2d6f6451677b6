# The generator. It needs the C++ standard library and nothing else.
add_library(ledtwin_hls STATIC
  checks.cpp design.cpp expression.cpp expression_printer.cpp flow_graph.cpp import.cpp listing.cpp
  module.cpp netlist.cpp schedule.cpp sequence.cpp statements.cpp value.cpp verilog.cpp
  $<TARGET_OBJECTS:ledtwin_hls_simulator>)
add_library(ledtwin::hls ALIAS ledtwin_hls)
# Generating takes milliseconds, so only the simulator is worth the time that optimising takes.
add_library(ledtwin_hls_simulator OBJECT EXCLUDE_FROM_ALL simulator.cpp)
if(PROJECT_IS_TOP_LEVEL)
  target_compile_options(ledtwin_hls PRIVATE -O0)
endif()

foreach(target IN ITEMS ledtwin_hls ledtwin_hls_simulator)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/hls/include>
    PRIVATE ${PROJECT_SOURCE_DIR})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  ledtwin_configure(${target})
endforeach()
set_target_properties(ledtwin_hls PROPERTIES EXPORT_NAME hls)

# A parent project that uses only the models does not have to compile this.
if(NOT LEDTWIN_INSTALL)
  set_target_properties(ledtwin_hls PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
