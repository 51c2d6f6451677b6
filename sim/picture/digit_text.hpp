#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace ledtwin::picture {

// Reads eight seven-segment digits as a person would, from digit 7 down, without the blanks at
// either end. A lit decimal point follows its character, and '?' is a pattern that is none.
std::string read_digits(std::span<const std::uint8_t, 8> digits);

}  // namespace ledtwin::picture
