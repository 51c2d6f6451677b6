#pragma once

#include "sim/core/chip.hpp"
#include "sim/picture/layout.hpp"

// From a chain's states to what sim/picture draws.
namespace ledtwin::sim {

// Digits or a bar if `name` is empty. Throws InputError if the layout does not suit the chip.
picture::Layout layout_for(const Chip& chip, std::string_view name, int rotation, bool reversed);

picture::Frame frame_of(const Chip& chip, const std::vector<ChipState>& states);

}  // namespace ledtwin::sim
