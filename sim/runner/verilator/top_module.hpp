#pragma once

#include "sim/runner/hdl_sources.hpp"
#include "sim/runner/verilator/netlist.hpp"

namespace ledtwin::sim {

// Ports that are no rows of bits, such as a real, are left out.
TopModule describe_top(const NetlistNode& netlist, const std::string& top);

}  // namespace ledtwin::sim
