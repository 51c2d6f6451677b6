#pragma once

#include "sim/conform/host_check.hpp"

namespace ledtwin::sim::conform {

inline constexpr Time usual_run_time = std::chrono::milliseconds(200);

// One simulation of a controller, in a process of its own.
struct HostRun {
  const Chip& chip;
  const Design& design;
  HostCheckOptions options;
  RunnerOptions runner;
  bool is_trial = false;  // it ends at the first light, and is not diagnosed

  // Of the wiring, the report has only the notes that the run itself gives. Transactions count from
  // the end of reset in a trial. Throws InputError if the design hangs or crashes.
  HostReport operator()() const;
};

}  // namespace ledtwin::sim::conform
