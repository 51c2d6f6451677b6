#pragma once

#include "hls/clone.hpp"
#include "hls/lang/component.hpp"

namespace ledtwin::hls::as111x {

inline constexpr int slots_per_second = 7000;
inline constexpr int steps_per_slot = 16;

// The display core: registers, scan, blink and LED test. It knows nothing of I2C, and leaves the
// two key slots of each frame to whoever drives `idle_seg`.
Component display(const Divider& divider, bool block_ram);

}  // namespace ledtwin::hls::as111x
