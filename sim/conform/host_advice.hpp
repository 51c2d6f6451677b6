#pragma once

#include "sim/conform/host_run.hpp"

namespace ledtwin::sim::conform {

// Whether the design works only if its reset, whose name gives no polarity, is active low.
bool needs_opposite_reset(const HostRun& run);

// If nothing was sent or lit, adds to the cause what to try. Options are named as a cure only after
// a trial with them.
void add_advice(const HostRun& run, HostReport& report);

}  // namespace ledtwin::sim::conform
