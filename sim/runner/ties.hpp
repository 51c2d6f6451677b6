#pragma once

#include <map>

#include "sim/runner/port_map.hpp"

namespace ledtwin::sim {

// The values of the inputs that no pin drives, by their index in the port map. One left out is 0.
using Ties = std::map<std::size_t, std::uint64_t>;

// Every such input, with its value from `ties` (PORT=VALUE) or else 0. Throws InputError.
Ties tie_spare_inputs(const PortMap& port_map, const std::vector<std::string>& ties);

// What a report says about the ports that no pin is bound to.
std::vector<std::string> port_map_notes(const PortMap& port_map, const Ties& ties);

}  // namespace ledtwin::sim
