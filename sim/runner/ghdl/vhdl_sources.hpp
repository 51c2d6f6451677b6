#pragma once

#include "sim/runner/hdl_sources.hpp"

namespace ledtwin::sim {

// VHDL, for GHDL. Throws InputError.
std::unique_ptr<HdlSources> read_vhdl(const DesignOptions& options);

}  // namespace ledtwin::sim
