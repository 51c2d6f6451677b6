include(Prebuilt.cmake)

ledtwin_library(ledtwin_cosim
  SOURCES
    clone_design.cpp cosim.cpp twins.cpp
  LINK ledtwin_prebuilt ledtwin_runner)
