ledtwin_test(emulation_test
  SOURCES board_test.cpp design_test.cpp link_test.cpp
  LINK ledtwin_flow)
target_compile_definitions(emulation_test PRIVATE LEDTWIN_PROGRAM="$<TARGET_FILE:ledtwin>")
add_dependencies(emulation_test ledtwin)
