#pragma once

#include "sim/core/chip.hpp"
#include "sim/core/multiplexed_pins.hpp"

namespace ledtwin::sim::spi {

inline constexpr Bits din{0};
inline constexpr Bits clk{1};
inline constexpr Bits strobe{2};

inline constexpr Bits dout{16};

struct Features {
  bool chip_select = false;      // the strobe also gates the clock
  bool reset_and_clock = false;  // register 0xE
};

Chip ma7219();
Chip ma7221();
Chip a8468();

}  // namespace ledtwin::sim::spi
