ledtwin_library(ledtwin_port_map
  SOURCES design_port.cpp harness_pins.cpp port_map.cpp port_names.cpp
  LINK ledtwin_core)
# It runs once for a design, and regular expressions are slow to optimise.
target_compile_options(ledtwin_port_map PRIVATE -O0)
