#pragma once

#include "sim/core/pins.hpp"

// An I2C target's side of the bus.
namespace ledtwin::sim::i2c {

inline constexpr Bits scl{0};
inline constexpr Bits sda{1};
inline constexpr Bits reset_n{2};  // of a chip that has one

inline constexpr Bits sda_pull{16};

}  // namespace ledtwin::sim::i2c
