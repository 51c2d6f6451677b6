#pragma once

#include <map>

#include "sim/port_map/port_map.hpp"
#include "sim/runner/port_value.hpp"
#include "support/units.hpp"

namespace ledtwin::sim {

// By the port's index in the port map. An input that is left out is 0.
using TieValues = std::map<std::size_t, PortValue>;

struct TieChange {
  Time time{};  // from the end of reset
  std::size_t port = 0;
  PortValue value;
};

// What drives the inputs that no pin does.
struct Ties {
  TieValues first;
  std::vector<TieChange> changes;  // in order of time
};

// Every such input, with its values from `ties` (PORT=VALUE[@FROM[..UNTIL]]), or else its default
// or 0. Of two that hold at once, the one that began later wins. Throws InputError.
Ties tie_spare_inputs(const PortMap& port_map, const std::vector<std::string>& ties);

// Those that are 0 from start to end.
std::vector<std::size_t> inputs_tied_low(const Ties& ties);

// What a report says about the ports that no pin is bound to.
std::vector<std::string> port_map_notes(const PortMap& port_map, const Ties& ties);

}  // namespace ledtwin::sim
