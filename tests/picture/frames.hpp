#pragma once

#include "sim/picture/frame.hpp"

namespace ledtwin::picture {

inline ModuleLight showing(std::array<std::uint8_t, 8> lit, double duty = 1) {
  ModuleLight chip{lit};
  chip.brightness.fill(duty);
  return chip;
}

}  // namespace ledtwin::picture
