#pragma once

#include "sim/port_map/port_map.hpp"

// A clone's ports have fixed names, so nothing about them is guessed.
namespace ledtwin::sim {

// The ports of a generated clone of that many chips.
std::vector<DesignPort> clone_ports(const Chip& chip, std::size_t chips, bool has_reset = true);

// The ports may be those of one chip or of all `length`, and sys_rst may be absent. Throws
// InputError, listing the ports.
PortMap map_clone_ports(const Chip& chip, std::vector<DesignPort> ports, std::size_t length);

}  // namespace ledtwin::sim
