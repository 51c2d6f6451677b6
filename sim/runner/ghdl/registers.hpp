#pragma once

#include "sim/runner/ghdl/outline.hpp"

namespace ledtwin::sim {

// An FPGA's registers start at zero, and many designs count on it; in GHDL they would stay 'U'. So
// this gives a zero to each signal, output and variable of std_logic that a clocked process assigns
// and that has no initial value. Test benches are left as they are.
std::vector<VhdlFile> with_registers_at_zero(std::vector<VhdlFile> files);

}  // namespace ledtwin::sim
