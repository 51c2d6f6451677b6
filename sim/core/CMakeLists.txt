ledtwin_library(ledtwin_core
  SOURCES
    bench.cpp bit_string.cpp chip.cpp comparator.cpp display_meter.cpp driver.cpp findings.cpp
    panel_options.cpp test_case.cpp vcd_writer.cpp
  LINK ledtwin_cores ledtwin::refmodel)
