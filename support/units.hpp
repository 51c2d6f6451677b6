#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

namespace ledtwin {

// In 64-bit picoseconds, which reach 106 days either side of zero.
using Time = std::chrono::duration<std::int64_t, std::pico>;
using Hertz = std::int64_t;

// "1.5ms", "20 us", "-3ns". The unit is required, except for zero. Throws InputError.
Time parse_time(std::string_view text);

// "12MHz", "400k", "12e6". Throws InputError.
Hertz parse_frequency(std::string_view text);

// Exact, in the largest unit that keeps a whole part: "23.301405 ms".
std::string format_time(Time time);

// Exact: "12 MHz", "3.579545 MHz".
std::string format_frequency(Hertz frequency);

}  // namespace ledtwin
