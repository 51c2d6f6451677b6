#pragma once

#include "sim/runner/hdl_sources.hpp"
#include "sim/runner/verilator/netlist.hpp"

namespace ledtwin::sim {

// A top without ports is a test bench, and so is one that has delays and no inputs. Ports that are
// no rows of bits, such as a real, are left out.
TopModule describe_top(const NetlistNode& netlist, const std::string& top);

}  // namespace ledtwin::sim
