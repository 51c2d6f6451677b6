target_sources(ledtwin_chips PRIVATE
  digits.cpp light.cpp requirements.cpp)
