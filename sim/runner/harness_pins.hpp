#pragma once

#include <string>
#include <vector>

#include "sim/core/chip.hpp"

namespace ledtwin::sim::conform {

// A signal of the harness that is to be joined to a port of the design: what --pin names.
struct Lead {
  enum class Kind {
    Plain,
    Clock,
    Reset,
    Line,  // the level of an open-drain line; its bit is 0 while the far side pulls
    Pull,  // 1 while the design pulls that line
  };

  std::string name;
  Kind kind = Kind::Plain;
  bool into_design = false;
  Bits bits;      // in the harness's input or output word
  Pins idle = 0;  // what an output reads as while it floats, or if the design lacks it
  bool required = false;
  std::vector<std::string> port_names;  // found without --pin; a leading ~ inverts
  bool any_prefix = false;              // so is i2c_sda, if sda is
  std::vector<std::string> aliases;     // found under any of the decorations that people add
  std::string line;                     // of a Pull
  std::string inverse;  // the chip's own name for a level that a host reads, as a pull
};

// The design is the chip. The harness's words are the chip's input and output Pins.
std::vector<Lead> chip_leads(const Chip& chip, const std::vector<std::string>& optional_pins,
                             bool needs_clock);

// The design drives the chip. Its output word is the chip's bus, and its input word the chip's
// outputs, but each with the bits below inverted.
std::vector<Lead> host_leads(const Chip& chip);

// Bus lines that a host pulls low rather than drives.
Pins open_drain_lines(const Chip& chip);

// Open-drain outputs of the chip, which a host sees as levels.
Pins pulled_returns(const Chip& chip);

// An input bit for a line that the chip never pulls; it must be 1.
inline constexpr Bits never_pulled{63};

}  // namespace ledtwin::sim::conform
