find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)

ledtwin_library(ledtwin_flow
  SOURCES
    board.cpp build.cpp clock.cpp delay_graph.cpp device.cpp ecp5.cpp ecp5_netlist.cpp flash.cpp
    folder.cpp harness.cpp ice40.cpp ice40_netlist.cpp link_report.cpp pads.cpp plan.cpp report.cpp
    stored_build.cpp timing.cpp tools.cpp verify.cpp wrapper.cpp
  LINK ledtwin_chips ledtwin_cosim ledtwin_emulation nlohmann_json::nlohmann_json
       tomlplusplus::tomlplusplus ZLIB::ZLIB)
# The time goes to the tools that this starts, and its libraries are slow to optimise.
target_compile_options(ledtwin_flow PRIVATE -O0)

file(GLOB boards CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/constraints/*.toml)
ledtwin_embed(ledtwin_flow board_files FILES ${boards})
ledtwin_embed(ledtwin_flow flow_files FILES ice40_pll_bypass.v yowasp-requirements.txt)
