ledtwin_test(refmodel_test
  SOURCES as1115_test.cpp as1117_bus_test.cpp as111x_diagnostics_test.cpp as111x_display_test.cpp
          as111x_keys_test.cpp chain_test.cpp dm13g_test.cpp event_test.cpp ma7219_bus_test.cpp
          ma7219_display_test.cpp oscillator_test.cpp panel_test.cpp power_test.cpp
  LINK ledtwin::refmodel)
# One translation unit, so that GoogleTest is parsed once.
set_target_properties(refmodel_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
