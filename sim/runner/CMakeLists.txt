ledtwin_library(ledtwin_runner
  SOURCES
    clone_ports.cpp design_port.cpp harness_pins.cpp isolation.cpp port_map.cpp rtl_chain.cpp
    rtl_runner.cpp ties.cpp user_design.cpp verilator/compile.cpp verilator/harness.cpp
    verilator/shim.cpp verilator/simulation.cpp verilator/verilate.cpp
  LINK ledtwin_capture ledtwin_core ${CMAKE_DL_LIBS})
ledtwin_embed(ledtwin_runner design_headers FILES verilator/design_abi.hpp)
