#pragma once

#include "hls/assemble.hpp"

namespace ledtwin::hls {

// The Verilog of a module with the ports of `chip`, which holds `length` of them in a generate
// loop.
std::string chain_of(const Module& chip, const std::string& chip_name, const std::string& name,
                     int length, const ChainPorts& chain_ports);

}  // namespace ledtwin::hls
