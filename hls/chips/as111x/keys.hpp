#pragma once

#include <string>
#include <vector>

#include "hls/lang/component.hpp"

// What hangs on the key inputs: keys and address straps.
namespace ledtwin::hls::as111x {

// Eight keys and one key register for each of one or two pins. Each pin comes in, synchronised and
// inverted, as <pin>_low.
Component keyscan(const std::vector<std::string>& pins);

// Register 0x2D, which gives the chip the I2C address that its straps select.
Component addressing(int probe_cycles);

}  // namespace ledtwin::hls::as111x
