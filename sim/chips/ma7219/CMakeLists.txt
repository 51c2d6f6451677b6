target_sources(ledtwin_chips PRIVATE
  family.cpp requirements.cpp scenarios.cpp self_test.cpp)
