// What is wired to a chip's outputs, and what its sense inputs read as a result.
#pragma once

#include <bit>
#include <cstdint>
#include <stdexcept>

namespace ledtwin::refmodel {

// The LEDs, keys and surroundings of one chip. A chip ignores what it cannot sense. An LED's bit is
// 8 * digit + segment on a multiplexed chip, and the channel on a DM13G.
struct Panel {
  std::uint16_t keys = 0;   // closed, in segment order: KEY or KEYA in the low byte, KEYB above
  std::uint8_t straps = 0;  // address straps fitted: bit 0 on SEGG, bit 1 on SEGF
  std::uint64_t open_leds = 0;
  std::uint64_t shorted_leds = 0;
  std::uint64_t grounded_leds = 0;
  bool rset_open = false;
  bool rset_short = false;
  int celsius = 25;  // at the junction

  // Whether a key, strap or faulty LED makes the sense inputs follow the outputs.
  bool answers_outputs() const {
    return (keys | straps | open_leds | shorted_leds | grounded_leds) != 0;
  }

  bool operator==(const Panel&) const = default;
};

// The straps that give an AS1115 or AS1117 this address. A fitted strap is a 0 bit.
constexpr std::uint8_t straps_for(int address) {
  if (address < 0 || address > 3) {
    throw std::invalid_argument("the straps can only give an address from 0 to 3");
  }
  return static_cast<std::uint8_t>(~address & 0b11);
}

// The sense inputs of an AS1115 or AS1117.
struct As111xSense {
  bool key_a = true;  // the AS1117's `key`
  bool key_b = true;
  std::uint8_t led_open = 0;
  std::uint8_t led_short = 0;
  bool rset_open = false;
  bool rset_short = false;

  bool operator==(const As111xSense&) const = default;
};

// A closed key or a strap joins a key input to a segment line. A faulty LED shows only while it is
// driven.
constexpr As111xSense sense_as111x(const Panel& panel, std::uint8_t seg, std::uint8_t dig_n) {
  const auto low_lines = static_cast<std::uint8_t>(~seg);
  const int digit = std::countr_one(dig_n);
  const auto driven = [seg, digit](std::uint64_t leds) {
    return static_cast<std::uint8_t>(digit < 8 ? leds >> 8 * digit & seg : 0);
  };
  return {.key_a = ((panel.keys | panel.straps) & low_lines) == 0,
          .key_b = (panel.keys >> 8 & low_lines) == 0,
          .led_open = driven(panel.open_leds),
          .led_short = driven(panel.shorted_leds),
          .rset_open = panel.rset_open,
          .rset_short = panel.rset_short};
}

// The sense inputs of a DM13G.
struct Dm13gSense {
  std::uint16_t vout_low = 0;
  std::uint16_t vout_high = 0;
  bool over_130c = false;
  bool over_170c = false;

  bool operator==(const Dm13gSense&) const = default;
};

// An output that is off floats up to the LED supply, unless it is shorted to ground.
constexpr Dm13gSense sense_dm13g(const Panel& panel, std::uint16_t out_n) {
  const std::uint64_t off = out_n;
  const std::uint64_t low = panel.grounded_leds | (~off & panel.open_leds);
  return {.vout_low = static_cast<std::uint16_t>(low),
          .vout_high = static_cast<std::uint16_t>(~low & (off | panel.shorted_leds)),
          .over_130c = panel.celsius >= 130,
          .over_170c = panel.celsius >= 170};
}

}  // namespace ledtwin::refmodel
