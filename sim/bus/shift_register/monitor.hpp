#pragma once

#include "sim/core/monitor.hpp"

namespace ledtwin::sim::dm13g {

std::unique_ptr<Monitor> make_monitor(const MonitorContext& context);

}  // namespace ledtwin::sim::dm13g
