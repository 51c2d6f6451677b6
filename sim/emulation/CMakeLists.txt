ledtwin_library(ledtwin_emulation
  SOURCES
    capture_host.cpp emulator_check.cpp light.cpp linked_design.cpp packet_reader.cpp
    script_playback.cpp self_test.cpp serial_port.cpp simulated_board.cpp
  LINK ledtwin_replay)
# The time goes to the simulation that this drives.
target_compile_options(ledtwin_emulation PRIVATE -O1)
