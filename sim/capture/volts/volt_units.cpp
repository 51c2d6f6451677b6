#include "sim/capture/volts/volt_units.hpp"

#include "sim/capture/numbers.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {

std::optional<int> volt_exponent(std::string_view unit) {
  const std::string lower = to_lower(without_brackets(unit));
  if (lower == "v" || lower == "volt" || lower == "volts") {
    return 0;
  }
  return lower == "mv" ? std::optional(-3) : std::nullopt;
}

VoltHeading parse_volt_heading(std::string_view heading) {
  const std::string lower = to_lower(heading);
  std::size_t unit = lower.find_last_of("([");
  std::size_t name_end = unit;
  if (const std::size_t in = lower.rfind(" in "); in != std::string::npos) {
    name_end = in;
    unit = in + 4;
  } else if (unit == std::string::npos && lower.starts_with("ch")) {
    unit = name_end = lower.find_last_of("0123456789") + 1;
  }
  if (name_end != std::string::npos && name_end != 0) {
    if (const auto exponent = volt_exponent(heading.substr(unit))) {
      return {trim(heading.substr(0, name_end)), exponent};
    }
  }
  return {heading};
}

std::optional<double> parse_volts(std::string_view cell, int exponent) {
  const auto value = parse_decimal(cell);
  if (!value) {
    return std::nullopt;
  }
  // Oscilloscopes write 9.9E+37 for a sample beyond their range.
  constexpr std::int64_t beyond_range = 1'000'000'000'000;
  const auto microvolts = round_decimal(*value, exponent + 6);
  return static_cast<double>(
             microvolts.value_or(value->mantissa < 0 ? -beyond_range : beyond_range)) /
         1e6;
}

}  // namespace ledtwin::capture
