# The golden models. They need the C++ standard library and nothing else.
add_library(ledtwin_refmodel STATIC
  src/as1117_registers.cpp
  src/as111x.cpp
  src/as111x_bus.cpp
  src/as111x_display.cpp
  src/as111x_keypad.cpp
  src/daisy_chains.cpp
  src/decoder.cpp
  src/dm13g.cpp
  src/dm13g_registers.cpp
  src/i2c_target.cpp
  src/keyscan.cpp
  src/ma7219.cpp
  src/ma7219_registers.cpp
  src/oscillator.cpp
  src/output_stagger.cpp
  src/power_current.cpp
  src/power_data.cpp
  src/power_report.cpp
  src/scan_engine.cpp
  src/spike_filter.cpp
  src/strap_probe.cpp
  src/time.cpp)
add_library(ledtwin::refmodel ALIAS ledtwin_refmodel)
target_include_directories(ledtwin_refmodel PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(ledtwin_refmodel PROPERTIES EXPORT_NAME refmodel POSITION_INDEPENDENT_CODE ON)
ledtwin_configure(ledtwin_refmodel)
