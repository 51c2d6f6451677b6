#pragma once

#include "sim/conform/host_run.hpp"

namespace ledtwin::sim::conform {

// Runs the controller and the models in this process, with every return path closed.
HostReport simulate_host(const HostRun& run);

}  // namespace ledtwin::sim::conform
