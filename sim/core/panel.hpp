#pragma once

#include <cstdint>
#include <functional>

#include "support/units.hpp"

namespace ledtwin::sim {

// The world outside one chip, which its sense inputs report on. An LED's bit is 8 * digit + segment
// on a multiplexed chip and the channel on a DM13G.
struct Panel {
  std::uint8_t keys = 0;    // closed, in segment order
  std::uint8_t straps = 0;  // wired shut: bit 0 on SEGG, bit 1 on SEGF
  std::uint64_t open_leds = 0;
  std::uint64_t shorted_leds = 0;
  std::uint64_t grounded_leds = 0;
  bool rset_open = false;
  bool rset_short = false;
  int celsius = 25;

  // Whether the sense inputs depend on what the chip drives.
  bool answers_outputs() const {
    return (keys | straps | open_leds | shorted_leds | grounded_leds) != 0;
  }
};

struct PanelChange {
  Time time{};
  std::size_t chip = 0;
  std::function<void(Panel&)> apply;
};

// The straps that give an AS1117 this address, from 0 to 3.
constexpr std::uint8_t straps_for(unsigned address) {
  return ~address & 3U;
}

}  // namespace ledtwin::sim
