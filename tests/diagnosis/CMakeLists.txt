ledtwin_test(diagnosis_test
  SOURCES diagnose.cpp examiner_test.cpp property_test.cpp random_hosts.cpp
  LINK ledtwin_chips ledtwin_diagnosis)
