#pragma once

#include "hls/lang/design.hpp"
#include "ledtwin/hls/sequence.hpp"

// What a Sequence records, for the scheduler.
namespace ledtwin::hls::detail {

struct RoutineData {
  Name name;
  Statements body;
  std::size_t calls = 0;
};

struct SequenceData {
  Module module;
  Name name;
  SequenceOptions options;
  std::vector<std::shared_ptr<RoutineData>> routines;  // each before those that call it
  Statements main;
  std::size_t waits = 0;
  int open_loops = 0;
  std::vector<std::pair<SignalPtr, std::string>> claims;  // a flag for each assertion
  std::multimap<std::string, Value> states;               // by their waits' names, once scheduled
  bool scheduled = false;
};

// Adds the sequence's state machine and datapath to its module.
void schedule(SequenceData& sequence, const std::string& comment, Where where);

}  // namespace ledtwin::hls::detail
