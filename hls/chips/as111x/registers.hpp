#pragma once

#include "hls/lang/component.hpp"
#include "hls/lang/module.hpp"

// The AS1117's own modules. Their ports join by name in as1117.cpp.
namespace ledtwin::hls::as1117 {

inline constexpr int address_bits = 8;
inline constexpr int slots_per_second = 7000;

// Register addresses.
inline constexpr int decode_enable = 0x09;
inline constexpr int global_intensity = 0x0A;
inline constexpr int scan_limit = 0x0B;
inline constexpr int shutdown = 0x0C;
inline constexpr int feature = 0x0E;
inline constexpr int test_mode = 0x0F;
inline constexpr int first_digit_intensity = 0x10;
inline constexpr int first_diagnostic = 0x14;
inline constexpr int keys = 0x1C;
inline constexpr int self_addressing = 0x2D;

// Declares the inputs `strobe`, which is "write" or "fetch", and `address`.
inline Value accesses(Module& m, const std::string& strobe, int register_address) {
  return m.input(strobe) && m.input("address", address_bits) == hex(address_bits, register_address);
}

Component controls();
Component intensities();
Component read_back();
Component pacing();
Component blink();
Component led_test();
Component keyscan();
Component addressing(int probe_cycles);

}  // namespace ledtwin::hls::as1117
