ledtwin_test(hls_test
  SOURCES clone_test.cpp icarus_test.cpp language_test.cpp
  LINK ledtwin_chips ledtwin_hls)
