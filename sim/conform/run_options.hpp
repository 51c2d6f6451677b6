#pragma once

#include <chrono>

#include "sim/runner/rtl_runner.hpp"
#include "sim/runner/user_design.hpp"

namespace ledtwin::sim::conform {

// How a design is run, in either role.
struct RunOptions {
  Hertz clock = 12'000'000;
  std::vector<std::string> ties;                                    // PORT=VALUE
  std::chrono::milliseconds time_limit = std::chrono::minutes(10);  // for each simulation
};

// Throws InputError for a tie or a clock that cannot be.
RunnerOptions runner_options(const Design& design, const RunOptions& options);

}  // namespace ledtwin::sim::conform
