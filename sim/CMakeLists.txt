add_subdirectory(capture)
add_subdirectory(picture)

# Everything that needs no compiled clone.
ledtwin_library(ledtwin_bench
  SOURCES
    bench/bench.cpp bench/comparator.cpp bench/display_meter.cpp bench/rig.cpp bench/vcd_writer.cpp
    chips/as1117.cpp chips/chip.cpp chips/dm13g.cpp chips/ma7219_family.cpp
    design/shim.cpp design/verilate.cpp
    diagnosis/display_watch.cpp diagnosis/dm13g_monitor.cpp diagnosis/findings.cpp
    diagnosis/frame_length.cpp diagnosis/i2c_monitor.cpp diagnosis/i2c_transfers.cpp
    diagnosis/spi_monitor.cpp diagnosis/timing_check.cpp
    traffic/as1117_directed.cpp traffic/as1117_player.cpp traffic/as1117_random.cpp
    traffic/bit_string.cpp traffic/dm13g_host.cpp traffic/dm13g_scenarios.cpp traffic/i2c_host.cpp
    traffic/spi_host.cpp traffic/spi_scenarios.cpp
  LINK ledtwin_hls ledtwin::refmodel)
ledtwin_embed(ledtwin_bench design_headers FILES design/design_abi.hpp design/packed_triggers.hpp)

include(design/Prebuilt.cmake)

ledtwin_library(ledtwin_sim
  SOURCES
    cosim/cosim.cpp
    design/design.cpp design/hookup.cpp design/rtl_chain.cpp design/twins.cpp
    replay/bus_recording.cpp replay/current_meter.cpp replay/panel_options.cpp
    replay/replay.cpp
  LINK ledtwin_bench ledtwin_capture ledtwin_prebuilt ${CMAKE_DL_LIBS})

add_subdirectory(conform)
