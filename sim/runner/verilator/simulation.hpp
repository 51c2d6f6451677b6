#pragma once

#include "sim/runner/design.hpp"
#include "sim/runner/verilator/design_abi.hpp"

namespace ledtwin::sim {

// `harness` is the compiled harness for that port map, and must stay loaded.
Design verilated_design(const LedtwinDesign& harness, PortMap port_map);

}  // namespace ledtwin::sim
