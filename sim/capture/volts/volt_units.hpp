#pragma once

#include <optional>
#include <string_view>

namespace ledtwin::capture {

// The power of ten that a unit is of a volt: "V", "(mV)", "Volt", in any letter case.
std::optional<int> volt_exponent(std::string_view unit);

struct VoltHeading {
  std::string_view name;
  std::optional<int> exponent;  // if the heading has a unit
};

// Parts "CH1(V)", "DIN [mV]", "C1 in V" or "CH1V" from its unit.
VoltHeading parse_volt_heading(std::string_view heading);

// A cell of volts * 10^exponent, in volts.
std::optional<double> parse_volts(std::string_view cell, int exponent = 0);

}  // namespace ledtwin::capture
