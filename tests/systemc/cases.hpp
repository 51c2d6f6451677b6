#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#define SC_INCLUDE_DYNAMIC_PROCESSES
#include <systemc>

#include "ledtwin/refmodel/time.hpp"

#define CHECK(condition) ::ledtwin::test::check((condition), #condition, __FILE__, __LINE__)

namespace ledtwin::test {

using refmodel::Time;
using sc_core::sc_signal;
using sc_core::sc_time;

void check(bool holds, std::string_view what, const char* file, int line);

// The first kernel time at or after `time`, worked out apart from the code under test.
sc_time kernel_time(Time time);
Time time_now();

inline void wait_deltas(int count) {
  for (int delta = 0; delta < count; ++delta) {
    sc_core::wait(sc_core::SC_ZERO_TIME);
  }
}

// Runs each in a thread, until all have returned.
void run_threads(const std::vector<std::function<void()>>& bodies);

// Runs `body` at the start and whenever one of the signals changes.
void on_change(const std::function<void()>& body,
               const std::vector<sc_core::sc_interface*>& signals);

void modules_match_their_clones();
void modules_match_the_models_in_any_delta_order();
void chain_shifts_through_skewed_clocks();
void idle_modules_never_wake();
void ports_bind_by_position();
void time_converts_to_its_limits();
void ma7219_target();
void as1115_target();
void as1117_target();
void dm13g_target();

}  // namespace ledtwin::test
