#pragma once

#include <span>
#include <string_view>

#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// The only list of chips. Scripts read it with `ledtwin chips --json`.
std::span<const Chip> all_chips();

// By name or alias, in any letter case. Throws InputError, naming the nearest chip or listing all.
const Chip& find_chip(std::string_view name);

}  // namespace ledtwin::sim
