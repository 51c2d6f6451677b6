#pragma once

#include "hls/lang/netlist.hpp"

// These look through the whole hierarchy, but not into hand-written modules.
namespace ledtwin::hls::detail {

void require_no_loops(const Netlist& netlist);

// For this and the next, the netlist must have no loops.
void require_marked_crossings(const Netlist& netlist);

// A sequence's statement sees what was just set, but a wire, a table or an instance does not.
void require_fresh_readings(const Netlist& netlist);

}  // namespace ledtwin::hls::detail
