#pragma once

#include "sim/core/pins.hpp"

// The outputs of every chip whose display is Display::Digits.
namespace ledtwin::sim::multiplexed {

inline constexpr Bits seg{0, 8};
inline constexpr Bits dig_n{8, 8};

}  // namespace ledtwin::sim::multiplexed
