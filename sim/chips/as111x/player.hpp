#pragma once

#include "sim/bus/i2c/host.hpp"
#include "sim/core/traffic.hpp"

namespace ledtwin::sim::as1117 {

enum Register : std::uint8_t {
  Digit0 = 0x01,
  Decode = 0x09,
  Intensity = 0x0A,
  ScanLimit = 0x0B,
  Shutdown = 0x0C,
  Feature = 0x0E,
  Test = 0x0F,
  DigitIntensity = 0x10,
  Diagnostic = 0x14,
  Keys = 0x1C,
  SelfAddress = 0x2D,
};

inline constexpr int slot = 16;
inline constexpr int whole_frame = 10 * slot;
inline constexpr int debounce = 140 * slot;

// The moves that the AS1117's directed and random scenarios are made of.
struct Player {
  explicit Player(Traffic& played);

  void write_all(const Bytes& bytes);
  void read_all(std::uint8_t first, std::size_t count);
  std::uint8_t any_address();
  Bytes random_bytes(std::uint8_t first, std::size_t count);

  // Straps each chip differently, wakes them and moves them to their own addresses.
  void self_address();
  void light_up();
  void random_timing();
  void add_spikes(unsigned percent);
  void move_key(std::size_t chip, unsigned line, bool closes, Time bounce);

  // The clone does not synchronise the LED comparators, so no LED test may be running.
  void random_led_faults();
  void random_rset_faults();

  Traffic& traffic;
  Random& random;
  Host host;
  Bytes addresses = {0};
};

}  // namespace ledtwin::sim::as1117
