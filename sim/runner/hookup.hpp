#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/core/chip.hpp"
#include "sim/runner/verilator/compile.hpp"

namespace ledtwin::sim {

// Neighbouring bits of a design's port.
struct Terminal {
  std::size_t port = 0;
  int low_bit = 0;
};

// Up to 16 bits of one chip's pins, and where they meet the design.
struct Connection {
  bool is_input = false;
  std::size_t chip = 0;  // within the design; 0 for a pin that its chips share
  Bits pins;
  Terminal terminal;
  bool is_serial_out = false;
};

// How a design stands in for one chip or for a whole chain.
struct Hookup {
  const Design* design = nullptr;
  std::size_t chips = 1;
  Terminal clock;
  std::optional<Terminal> reset;
  std::vector<Connection> connections;
};

// By the port names of a generated clone. The ports may be those of one chip, which is then
// repeated, or of all `length`. sys_rst may be absent. Throws InputError, listing the ports found.
Hookup standard_hookup(const Chip& chip, const Design& design, std::size_t length);

// "input clk, output [7:0] seg"
std::string describe_ports(const Design& design);

}  // namespace ledtwin::sim
