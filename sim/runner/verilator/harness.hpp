#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/port_map/port_map.hpp"
#include "sim/runner/verilator/verilate.hpp"

namespace ledtwin::sim {

using Parameters = std::vector<std::pair<std::string, std::string>>;

// Writes the harness into `directory`, and returns the sources with it as their top.
//
// It is a module around the design, with the ports sys_clk, sys_rst, inputs and outputs, clock_N
// for each further clock, and tie_N for each input N that has bits left over, which a rise of
// `retie` applies. It also gives tri-state and open-drain ports their pull resistors, which a
// Verilated top module lacks. It reaches a test bench's signals by their names. The top's name and
// the parameters must be plain Verilog.
Sources inside_harness(Sources sources, const PortMap& port_map, const Parameters& parameters,
                       const std::filesystem::path& directory);

}  // namespace ledtwin::sim
