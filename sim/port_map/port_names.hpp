#pragma once

#include <optional>
#include <string>
#include <tuple>

#include "sim/port_map/design_port.hpp"
#include "sim/port_map/harness_pins.hpp"

namespace ledtwin::sim {

// How much a port's name looks like a pin's.
struct Resemblance {
  bool is_listed = false;   // it is one of the pin's port_names, and no looser match
  bool names_chip = false;  // max7219_clk
  std::size_t rank = 0;     // 0 is the likeliest
  bool inverted = false;
  std::string bus;  // the words ahead of the pin's name, which the bus's other ports may share
};

std::optional<Resemblance> resemblance(const HarnessPin& pin, const std::string& port_name);

// An output such as `busy` or `o_done`, which is no pin.
bool is_status_flag(const DesignPort& port);

}  // namespace ledtwin::sim
