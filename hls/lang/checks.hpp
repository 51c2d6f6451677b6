#pragma once

#include "hls/lang/netlist.hpp"

// Both look through the whole hierarchy, but not into hand-written modules.
namespace ledtwin::hls::detail {

void require_no_loops(const Netlist& netlist);

// The netlist must have no loops.
void require_marked_crossings(const Netlist& netlist);

}  // namespace ledtwin::hls::detail
