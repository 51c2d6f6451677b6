target_sources(ledtwin_chips PRIVATE
  family.cpp requirements.cpp requirements_alarm.cpp requirements_functions.cpp
  scenarios.cpp self_test.cpp)
