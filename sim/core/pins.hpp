#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace ledtwin::sim {

// The levels of all a chip's inputs, or of all its outputs.
using Pins = std::uint64_t;

// Where one port lies in Pins.
struct Bits {
  int offset = 0;
  int width = 1;

  constexpr Pins mask() const { return ((Pins{1} << width) - 1) << offset; }
  constexpr Pins get(Pins pins) const { return (pins & mask()) >> offset; }
  constexpr bool high(Pins pins) const { return (pins & mask()) != 0; }
  constexpr std::uint8_t byte(Pins pins) const { return static_cast<std::uint8_t>(get(pins)); }
  constexpr Pins place(Pins value) const { return value << offset & mask(); }
  constexpr Pins with(Pins pins, Pins value) const { return (pins & ~mask()) | place(value); }
  constexpr bool rises(Pins before, Pins after) const { return high(after & ~before); }
  constexpr bool falls(Pins before, Pins after) const { return high(before & ~after); }
};

// How a port is wired in a chain.
enum class Role {
  Bus,        // input: from the host to every chip
  SerialIn,   // input: from the host to chip 0, and from each chip to the next
  Sense,      // input: from this chip's panel
  SerialOut,  // output: the last chip's returns to the host
  WiredOr,    // output: open drain, shared by the chain
  Own,        // output: to this chip's panel
};

struct Port {
  std::string name;
  Role role = Role::Bus;
  Bits bits;
  std::vector<std::string> aliases;  // what captures call it
  bool optional = false;             // a capture may lack it; it then stays idle
  bool active_low = false;
  // The open-drain line that this output pulls low while it is 1. An input of that name, if the
  // chip has one, reads the line's level.
  std::string pulls;
  std::vector<std::string> bit_labels;  // of a wide port, as label() gives them

  bool is_open_drain() const { return !pulls.empty(); }
  // As the chip's package calls it.
  const std::string& pin_name() const { return is_open_drain() ? pulls : name; }
  // As the datasheet prints that pin: "DIN", "KEYA", "SEG G".
  std::string label(int bit = 0) const;
  bool is_input() const {
    return role == Role::Bus || role == Role::SerialIn || role == Role::Sense;
  }
  bool is_per_chip() const { return role == Role::Sense || role == Role::Own; }
};

// "OUT0", "OUT1" and so on.
inline std::vector<std::string> numbered_labels(const std::string& stem, int count) {
  std::vector<std::string> labels;
  labels.reserve(count);
  for (int number = 0; number < count; ++number) {
    labels.push_back(stem + std::to_string(number));
  }
  return labels;
}

// An open-drain line that both the host and the chips pull low, as SDA is. Empty if there is none.
struct SharedLine {
  Pins level = 0;  // the chip's input
  Pins pull = 0;   // and its output

  explicit operator bool() const { return level != 0; }
  Pins on_the_wire(Pins inputs, Pins outputs) const {
    return (outputs & pull) != 0 ? inputs & ~level : inputs;
  }
};

// A chain's pins come in groups: group 0 is those that the host sees, and group 1 + n is chip n's.
using PinGroups = std::vector<Pins>;
inline constexpr std::size_t host_group = 0;

constexpr std::size_t chip_group(std::size_t chip) {
  return chip + 1;
}

}  // namespace ledtwin::sim
