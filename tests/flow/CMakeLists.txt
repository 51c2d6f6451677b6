ledtwin_test(flow_test
  SOURCES board_test.cpp build_test.cpp flash_test.cpp folder_test.cpp plan_test.cpp
          stored_test.cpp timing_test.cpp
  LINK ledtwin_flow)
target_compile_definitions(flow_test PRIVATE LEDTWIN_PROGRAM="$<TARGET_FILE:ledtwin>")
add_dependencies(flow_test ledtwin)
