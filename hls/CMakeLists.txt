# The clones and controllers, written for the generator in lang/.
ledtwin_library(ledtwin_cores
  SOURCES
    parts/decoder.cpp parts/digit_memory.cpp parts/hand_written.cpp parts/logic.cpp
    parts/oscillator.cpp parts/register_map.cpp parts/ring_memory.cpp parts/sampled_spi.cpp
    parts/scan_engine.cpp
    chips/as111x/as1115.cpp chips/as111x/as1117.cpp chips/as111x/bus.cpp chips/as111x/display.cpp
    chips/as111x/family.cpp chips/as111x/keys.cpp chips/as111x/registers.cpp
    chips/dm13g.cpp chips/ma7219_family.cpp
    controllers/as111x_host.cpp controllers/common.cpp controllers/dm13g_host.cpp
    controllers/i2c_master.cpp controllers/ma7219_host.cpp
    emulation/meter.cpp emulation/reporters.cpp emulation/script_player.cpp emulation/transmitter.cpp
    assemble.cpp chain.cpp sampled_header.cpp
  LINK ledtwin_support)
target_link_libraries(ledtwin_cores PRIVATE ledtwin::hls)
# Generating takes milliseconds; optimising it would only slow the build.
target_compile_options(ledtwin_cores PRIVATE -O0)

file(GLOB hand_written CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v)
ledtwin_embed(ledtwin_cores hand_written_rtl FILES ${hand_written})
