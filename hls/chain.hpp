#pragma once

#include "hls/assemble.hpp"

namespace ledtwin::hls {

// A module with the ports of `chip` that holds `length` of them.
Component chain_of(const Component& chip, int length, const ChainPorts& chain_ports);

}  // namespace ledtwin::hls
