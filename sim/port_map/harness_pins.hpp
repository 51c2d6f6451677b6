#pragma once

#include <string>
#include <vector>

#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// The harness is the simulator's side of a design. It has clocks, a reset, and a 64-bit word of
// inputs and one of outputs. This is one of its signals, to be bound to a port: what --pin names.
struct HarnessPin {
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
  std::vector<std::string> prefixes;    // that mark a port as the chip's: max7219_clk, maxclk
  std::string line;                     // the Line that a Pull pulls
  std::string inverse;                  // another name for it in --pin, with the opposite polarity
  bool may_be_system_clock = false;     // the board may feed it from the design's own clock input
  std::size_t clock = 0;                // which Clock it is; 0 is sys_clk
  std::size_t chip = 0;                 // whose word it is in, if the design holds several
};

// sys_rst and sys_clk.
std::vector<HarnessPin> system_pins(bool needs_clock);

// A further clock input, counted from 1.
HarnessPin extra_clock_pin(std::size_t clock);

// The design is the chip. The harness's words are the chip's input and output Pins.
std::vector<HarnessPin> chip_role_pins(const Chip& chip,
                                       const std::vector<std::string>& optional_pins,
                                       bool needs_clock);

// The design drives the chip. Its output word is the chip's bus, and its input word the chip's
// outputs, but each with the bits below inverted.
std::vector<HarnessPin> host_role_pins(const Chip& chip);

// Bus lines that a host pulls low rather than drives.
Pins open_drain_lines(const Chip& chip);

// Open-drain outputs of the chip, which a host sees as levels.
Pins pulled_returns(const Chip& chip);

// An input bit for a line that the chip never pulls; it must be 1.
inline constexpr Bits never_pulled{63};

}  // namespace ledtwin::sim
