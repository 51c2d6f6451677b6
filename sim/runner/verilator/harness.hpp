#pragma once

#include <string>
#include <utility>
#include <vector>

#include "sim/runner/port_map.hpp"

namespace ledtwin::sim::conform {

inline constexpr const char* harness_module = "ledtwin_harness";

using Parameters = std::vector<std::pair<std::string, std::string>>;

// A module around `top` with the ports sys_clk, sys_rst, inputs[63:0] and outputs[63:0], and
// tie_N for each input N that has bits left over. It is what gives tri-state and open-drain ports
// their pull resistors, which a Verilated top module lacks. `top` and the parameters must be
// plain Verilog.
std::string harness_source(const std::string& top, const Parameters& parameters,
                           const Wiring& wiring);

}  // namespace ledtwin::sim::conform
