#pragma once

#include "sim/runner/hdl_sources.hpp"

namespace ledtwin::sim {

// Verilog and SystemVerilog, for Verilator. Throws InputError.
std::unique_ptr<HdlSources> read_verilog(const DesignOptions& options);

}  // namespace ledtwin::sim
