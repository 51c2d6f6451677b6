#pragma once

#include <vector>

#include "hls/parts/register_map.hpp"

// The register map, and the display core's register file.
namespace ledtwin::hls::as111x {

inline constexpr int address_bits = 8;

// Register addresses.
inline constexpr int decode_enable = 0x09;
inline constexpr int global_intensity = 0x0A;
inline constexpr int scan_limit = 0x0B;
inline constexpr int shutdown = 0x0C;
inline constexpr int feature = 0x0E;
inline constexpr int test_mode = 0x0F;
inline constexpr int first_digit_intensity = 0x10;
inline constexpr int first_diagnostic = 0x14;
inline constexpr int first_key_register = 0x1C;
inline constexpr int self_addressing = 0x2D;

// High while this register is written.
inline Value write_strobe(const Value& write, const Value& address, int register_address) {
  return write && address == hex(address_bits, register_address);
}

struct Controls : Module {
  WriteBus bus{*this, Bundle::Side::Sink, address_bits};
  Value pin_reset = input("pin_reset");
  Reg external_clock = output_reg("external_clock");
  Reg soft_reset = output_reg("soft_reset");
  Reg hex_font = output_reg("hex_font");
  Reg blink_enable = output_reg("blink_enable");
  Reg blink_slow = output_reg("blink_slow");
  Reg blink_sync = output_reg("blink_sync");
  Reg blink_starts_lit = output_reg("blink_starts_lit");
  Value held = output("controls_held");
  Reg decode_mode = output_reg("decode_mode", 8, "one bit per digit");
  Reg last_digit = output_reg("scan_limit", 3, "the last digit scanned");
  Reg display_test = output_reg("display_test");
  Reg awake = output_reg("awake");

  Controls();
};

struct Intensities : Module {
  WriteBus bus{*this, Bundle::Side::Sink, address_bits};
  Value held = input("controls_held");
  Value digit = input("digit", 3);
  std::vector<Reg> pairs;
  Value intensity = 0;

  Intensities();
};

// What can be read back, as the signals of the module that holds the registers.
struct Readable {
  std::vector<Value> feature_bits;  // from bit 7, with a plain 0 for a bit that is always zero
  std::vector<Value> status_bits;
  std::vector<Reg> intensity_pairs;
  Value low_faults;  // whichever of the first four diagnostic registers `address` selects
  Value high_faults;
  Value decode_mode;
};

// It has an input for each signal in `readable`.
struct ReadBack : Module {
  Value address = input("address", address_bits);
  Value read_data = output("read_data", 8);
  std::vector<Connection> sources;  // those inputs, for instantiate()

  explicit ReadBack(const Readable& readable);
};

}  // namespace ledtwin::hls::as111x
