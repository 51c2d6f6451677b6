#pragma once

#include "sim/core/pins.hpp"

// A latched shift register that takes images and commands, as the DM13G has.
namespace ledtwin::sim::shift_register {

inline constexpr Bits clk{0};
inline constexpr Bits dai{1};
inline constexpr Bits lat{2};
inline constexpr Bits enb{3};
inline constexpr Bits mode{4};

inline constexpr Bits dao{24};

inline constexpr int image_bits = 16;
inline constexpr int command_bits = 10;

}  // namespace ledtwin::sim::shift_register
