ledtwin_library(ledtwin_hls
  SOURCES
    lang/component.cpp lang/listing.cpp lang/module.cpp lang/process.cpp lang/value.cpp
    parts/decoder.cpp parts/digit_memory.cpp parts/logic.cpp parts/oscillator.cpp
    parts/register_map.cpp parts/scan_engine.cpp
    chips/as111x/as1115.cpp chips/as111x/as1117.cpp chips/as111x/bus.cpp chips/as111x/display.cpp
    chips/as111x/family.cpp chips/as111x/keys.cpp chips/as111x/registers.cpp
    chips/dm13g.cpp chips/ma7219_family.cpp
    assemble.cpp chain.cpp
  LINK ledtwin_support)
# Generating takes milliseconds; optimising it would only slow the build.
target_compile_options(ledtwin_hls PRIVATE -O0)

file(GLOB hand_written CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/*.v)
ledtwin_embed(ledtwin_hls hand_written_rtl FILES ${hand_written})
