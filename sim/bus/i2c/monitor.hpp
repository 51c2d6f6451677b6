#pragma once

#include "sim/core/monitor.hpp"

namespace ledtwin::sim::as1117 {

std::unique_ptr<Monitor> make_monitor(const MonitorContext& context);

}  // namespace ledtwin::sim::as1117
