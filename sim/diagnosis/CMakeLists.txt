ledtwin_library(ledtwin_diagnosis
  SOURCES
    examiner.cpp framing_mistakes.cpp pin_inference.cpp reading.cpp recorder.cpp rules.cpp
    running.cpp search.cpp signal_mistakes.cpp stretch.cpp wiring_mistakes.cpp word_mistakes.cpp
  LINK ledtwin_capture ledtwin_core)
