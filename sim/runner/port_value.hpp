#pragma once

#include <string>
#include <string_view>

#include "sim/port_map/design_port.hpp"

namespace ledtwin::sim {

// A '0' or '1' for each of a port's bits, by position. A '-' leaves a bit at the port's default.
using PortValue = std::string;

// `width` bits of `port` from 5, -5, 0x1F, 0b10, 8'hFF or an enumeration's literal. Throws
// InputError.
PortValue parse_port_value(std::string_view text, const DesignPort& port, std::size_t width);

// Of an input that is not tied: its default, or as near to 0 as its type allows.
PortValue resting_value(const DesignPort& port);

// Throws InputError if a VHDL integer or enumeration cannot hold the value.
void check_bounds(const PortValue& value, const DesignPort& port);

std::string describe_port_value(const PortValue& value, const DesignPort& port);

}  // namespace ledtwin::sim
