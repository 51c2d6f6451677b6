add_subdirectory(capture)
add_subdirectory(picture)

# Everything that needs no compiled clone.
ledtwin_library(ledtwin_bench
  SOURCES
    bus/display_watch.cpp
    bus/frame_length.cpp
    bus/i2c/host.cpp
    bus/i2c/monitor.cpp
    bus/i2c/transfers.cpp
    bus/shift_register/host.cpp
    bus/shift_register/monitor.cpp
    bus/spi/host.cpp
    bus/spi/monitor.cpp
    bus/timing_check.cpp
    chips/as111x/directed_scenarios.cpp
    chips/as111x/family.cpp
    chips/as111x/player.cpp
    chips/as111x/random_scenario.cpp
    chips/dm13g/family.cpp
    chips/dm13g/scenarios.cpp
    chips/ma7219/family.cpp
    chips/ma7219/scenarios.cpp
    core/bench.cpp
    core/bit_string.cpp
    core/chip.cpp
    core/comparator.cpp
    core/display_meter.cpp
    core/driver.cpp
    core/findings.cpp
    core/panel_options.cpp
    core/vcd_writer.cpp
    runner/verilator/shim.cpp
    runner/verilator/verilate.cpp
  LINK ledtwin_hls ledtwin::refmodel)
ledtwin_embed(ledtwin_bench design_headers FILES runner/verilator/design_abi.hpp)

include(cosim/Prebuilt.cmake)

ledtwin_library(ledtwin_sim
  SOURCES
    cosim/cosim.cpp
    runner/verilator/compile.cpp runner/hookup.cpp runner/rtl_chain.cpp cosim/twins.cpp
    replay/bus_recording.cpp replay/current_meter.cpp
    replay/replay.cpp
  LINK ledtwin_bench ledtwin_capture ledtwin_prebuilt ${CMAKE_DL_LIBS})

add_subdirectory(conform)
