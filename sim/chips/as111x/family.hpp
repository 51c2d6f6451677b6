#pragma once

#include "sim/core/chip.hpp"
#include "sim/core/multiplexed_pins.hpp"

namespace ledtwin::sim::as1117 {

inline constexpr Bits scl{0};
inline constexpr Bits sda{1};
inline constexpr Bits reset_n{2};
inline constexpr Bits key{3};
inline constexpr Bits led_open{4, 8};
inline constexpr Bits led_short{12, 8};
inline constexpr Bits rset_open{20};
inline constexpr Bits rset_short{21};

inline constexpr Bits sda_pull{16};
inline constexpr Bits irq_pull{17};

Chip chip();

}  // namespace ledtwin::sim::as1117
