#pragma once

#include "hls/lang/component.hpp"
#include "hls/lang/module.hpp"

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

// High while this register is written. Declares the inputs `write` and `address`.
inline Value write_strobe(Module& m, int register_address) {
  const Value write = m.input("write");
  return write && m.input("address", address_bits) == hex(address_bits, register_address);
}

Component controls();
Component intensities();
Component read_back();

}  // namespace ledtwin::hls::as111x
