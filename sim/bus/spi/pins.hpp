#pragma once

#include "sim/core/pins.hpp"

// The three-wire bus of the MA7219 family.
namespace ledtwin::sim::spi {

inline constexpr Bits din{0};
inline constexpr Bits clk{1};
inline constexpr Bits strobe{2};

inline constexpr Bits dout{16};

struct Features {
  bool chip_select = false;      // the strobe also gates the clock
  bool reset_and_clock = false;  // register 0xE
};

}  // namespace ledtwin::sim::spi
