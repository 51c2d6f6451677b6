#pragma once

#include "sim/core/bit_string.hpp"
#include "sim/core/driver.hpp"

namespace ledtwin::sim::spi {

// The defaults are a relaxed 1 MHz in SPI mode 0.
struct Timing {
  Time high = std::chrono::nanoseconds(500);
  Time low = std::chrono::nanoseconds(500);
  Time data_hold = std::chrono::nanoseconds(500);      // from a clock rise to the next bit
  Time select_lead = std::chrono::nanoseconds(500);    // from the strobe's fall to the first rise
  Time strobe_delay = std::chrono::nanoseconds(1000);  // from the last rise to the strobe's
  Time strobe_width = std::chrono::nanoseconds(1000);
  bool clock_idles_high = false;  // SPI mode 3

  // Every datasheet minimum at once: tDH = 0, tCSH = 0 and frames 50 ns apart.
  static Timing fastest(Time period = std::chrono::nanoseconds(100));
};

// Drives DIN, CLK and the strobe. Each call starts as early as the timing allows.
class Host {
 public:
  // `strobe_spacing` is the least time from any strobe to one that follows new bits.
  explicit Host(Driver& driver, Time strobe_spacing = {})
      : driver_(driver), strobe_spacing_(strobe_spacing) {}

  void set_timing(const Timing& timing) { timing_ = timing; }
  const Timing& timing() const { return timing_; }

  // The strobe falls after the first `early` bits, and rises after the last.
  void frame(const BitString& bits, std::size_t early = 0);
  void write(std::span<const std::uint16_t> words) { frame(chain_frame(words, 16)); }
  void write_all(unsigned address, unsigned data);

  // Clocks with the strobe high, as traffic to another device does.
  void clock_deselected(const BitString& bits);

 private:
  void shift(const BitString& bits, std::size_t from, std::size_t to, Time first_rise);
  void lower_clock(Time earliest);

  Driver& driver_;
  Time strobe_spacing_;
  Timing timing_;
  bool clock_high_ = false;
  Time clock_rose_{};
  Time clock_fell_{};
  Time strobe_rose_{};
};

}  // namespace ledtwin::sim::spi
