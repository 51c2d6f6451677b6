#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/runner/harness_pins.hpp"
#include "sim/runner/verilator/verilate.hpp"

namespace ledtwin::sim::conform {

// One bit of a lead, joined to one bit of a port.
struct Tap {
  std::size_t lead = 0;
  int lead_bit = 0;
  std::size_t port = 0;
  int port_bit = 0;      // counted from the port's lowest index if `indexed`, else from its right
  bool indexed = false;  // the two differ on a port such as [0:7]
  bool inverted = false;
};

// How a design's ports meet the harness. A Pull with several taps needs all of them to pull.
struct Wiring {
  std::vector<Lead> leads;
  std::vector<VerilogPort> ports;
  std::vector<Tap> taps;
  std::vector<std::string> joints;  // each in the form of --pin

  bool has(std::string_view lead_name) const;
  int bits_joined(std::size_t port) const;
};

// Follows `assignments`, each PIN[RANGE]=[~]PORT[RANGE] or PIN=none, then finds the other leads by
// name. Throws InputError, listing the ports.
Wiring wire_up(std::vector<Lead> leads, std::vector<VerilogPort> ports,
               const std::vector<std::string>& assignments);

}  // namespace ledtwin::sim::conform
