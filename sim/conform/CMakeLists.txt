ledtwin_library(ledtwin_conform
  SOURCES
    ../runner/user_design.cpp chip_check.cpp host_check.cpp
    ../chips/as111x/bus_requirements.cpp
    ../chips/as111x/display_requirements.cpp
    ../chips/as111x/key_requirements.cpp
    ../chips/as111x/requirements.cpp
    ../chips/dm13g/requirements.cpp
    ../chips/ma7219/requirements.cpp
    ../chips/multiplexed/digits.cpp
    ../chips/multiplexed/light.cpp
    ../chips/multiplexed/requirements.cpp
    ../chips/registry.cpp
    ../core/test_case.cpp
    ../runner/rtl_runner.cpp
    ../runner/verilator/harness.cpp
    ../runner/port_map.cpp
    ../runner/isolation.cpp
    ../runner/harness_pins.cpp
  LINK ledtwin_sim)
# The time goes into the design under test, and these files share most of their headers.
set_target_properties(ledtwin_conform PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(ledtwin_conform PRIVATE -O1)
