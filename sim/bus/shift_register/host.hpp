#pragma once

#include "sim/core/bit_string.hpp"
#include "sim/core/driver.hpp"

namespace ledtwin::sim::shift_register {

// The defaults are the datasheet's limits: 30 MHz, and 10 ns of set-up and hold.
struct Timing {
  Time high = std::chrono::nanoseconds(13);
  Time low = Time(20'334);
  Time data_hold = std::chrono::nanoseconds(10);
  Time latch_gap = std::chrono::nanoseconds(10);  // before and after the pulse
  Time latch_width = std::chrono::nanoseconds(15);
};

// Drives CLK, DAI, LAT, MODE and ENB. Between calls CLK and LAT are low.
class Host {
 public:
  explicit Host(Driver& driver) : driver_(driver) {}

  void set_timing(const Timing& timing) { timing_ = timing; }

  // Returns what DAO showed just before each rising edge.
  BitString shift(const BitString& bits);
  void latch();
  void set_mode(bool command);
  void set_enabled(bool enabled);

  // One word per chip, chip 0 first, then a latch. Returns the words that came back meanwhile.
  std::vector<std::uint16_t> image(std::span<const std::uint16_t> words);
  void command(std::span<const std::uint16_t> words);
  void command_all(unsigned gain_code, unsigned function);

 private:
  Driver& driver_;
  Timing timing_;
};

}  // namespace ledtwin::sim::shift_register
