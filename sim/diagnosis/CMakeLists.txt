ledtwin_library(ledtwin_diagnosis
  SOURCES
    diagnosis.cpp examiner.cpp framing_mistakes.cpp reading.cpp recorder.cpp rules.cpp running.cpp
    search.cpp signal_mistakes.cpp stretch.cpp wiring_mistakes.cpp word_mistakes.cpp
  LINK ledtwin_core)

# Only the program reads captures.
if(LEDTWIN_TOOLS)
  target_sources(ledtwin_diagnosis PRIVATE pin_inference.cpp)
  target_link_libraries(ledtwin_diagnosis PUBLIC ledtwin_capture)
endif()
