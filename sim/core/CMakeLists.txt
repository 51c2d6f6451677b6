ledtwin_library(ledtwin_core
  SOURCES
    bench.cpp bit_string.cpp chip.cpp chip_picture.cpp comparator.cpp display_meter.cpp driver.cpp
    findings.cpp panel_options.cpp test_case.cpp vcd_writer.cpp
  LINK ledtwin_cores ledtwin::refmodel)
target_link_libraries(ledtwin_core PRIVATE ledtwin_picture)
