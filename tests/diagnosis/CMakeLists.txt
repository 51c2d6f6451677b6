ledtwin_test(diagnosis_test
  SOURCES property_test.cpp random_hosts.cpp
  LINK ledtwin_chips ledtwin_diagnosis)
