ledtwin_test(sim_test
  SOURCES comparator_test.cpp deferred_chain_test.cpp idle_replay_test.cpp idle_test.cpp
          panel_test.cpp
  LINK ledtwin_chips ledtwin_replay)
