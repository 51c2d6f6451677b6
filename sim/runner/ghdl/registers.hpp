#pragma once

#include "sim/runner/ghdl/outline.hpp"

namespace ledtwin::sim {

// An FPGA's registers start at zero, and many designs count on it; in GHDL they would stay 'U'. So
// this gives a zero to each std_logic in a signal, an output or a variable that is assigned on a
// clock's edge and has no initial value. Entities without ports are left as they are.
std::vector<VhdlFile> with_registers_at_zero(std::vector<VhdlFile> files);

}  // namespace ledtwin::sim
