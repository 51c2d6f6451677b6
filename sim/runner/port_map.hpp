#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/runner/design_port.hpp"
#include "sim/runner/harness_pins.hpp"

namespace ledtwin::sim {

// One bit of a pin, bound to one bit of a port.
struct Binding {
  std::size_t pin = 0;
  int pin_bit = 0;
  std::size_t port = 0;
  int port_bit = 0;      // counted from the port's lowest index if `indexed`, else from its right
  bool indexed = false;  // the two differ on a port such as [0:7]
  bool inverted = false;
};

// How a design's ports meet the harness. A Pull with several bindings needs all of them to pull.
struct PortMap {
  std::vector<HarnessPin> pins;
  std::vector<DesignPort> ports;
  std::vector<Binding> bindings;
  std::vector<std::string> assignments;  // each in the form of --pin
  std::size_t chips = 1;  // that the design holds; the harness has a word each way for each

  bool has(std::string_view pin_name) const;
  int bits_bound(std::size_t port) const;
};

// Follows `assignments`, each PIN[RANGE]=[~]PORT[RANGE] or PIN=none, then finds the other pins by
// name. Throws InputError, listing the ports.
PortMap map_ports(std::vector<HarnessPin> pins, std::vector<DesignPort> ports,
                  const std::vector<std::string>& assignments);

}  // namespace ledtwin::sim
