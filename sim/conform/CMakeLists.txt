ledtwin_library(ledtwin_conform
  SOURCES
    chip_check.cpp diagnosis_parcel.cpp host_check.cpp run_options.cpp
  LINK ledtwin_diagnosis ledtwin_runner)
# The time goes into the design under test.
target_compile_options(ledtwin_conform PRIVATE -O1)
