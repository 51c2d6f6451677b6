#pragma once

#include "sim/core/chip.hpp"

namespace ledtwin::sim::dm13g {

inline constexpr Bits clk{0};
inline constexpr Bits dai{1};
inline constexpr Bits lat{2};
inline constexpr Bits enb{3};
inline constexpr Bits mode{4};
inline constexpr Bits vout_low{5, 16};
inline constexpr Bits vout_high{21, 16};
inline constexpr Bits over_130c{37};
inline constexpr Bits over_170c{38};

inline constexpr Bits out_n{0, 16};
inline constexpr Bits gain{16, 7};
inline constexpr Bits probe{23};
inline constexpr Bits dao{24};
inline constexpr Bits alarm_pull{25};

inline constexpr int image_bits = 16;
inline constexpr int command_bits = 10;

Chip chip();

}  // namespace ledtwin::sim::dm13g
