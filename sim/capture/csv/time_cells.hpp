#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include "sim/capture/numbers.hpp"
#include "support/units.hpp"

// The ways in which exports write a time.
namespace ledtwin::capture {

struct TimeHeading {
  std::optional<int> exponent;  // of the unit, where it states one
  bool counts_samples = false;
};

// "Time [s]", "time_ns", "microseconds", "Sample"...
std::optional<TimeHeading> parse_time_heading(std::string_view cell);

enum class TimeKind { Number, WithUnit, WallClock };

// Number for anything that is neither of the others.
TimeKind kind_of_time(std::string_view cell);

// In picoseconds. Blanks may group the digits, as in ScanaStudio's "0.005 250 ms". Zero needs no
// unit.
std::optional<Decimal> parse_time_with_unit(std::string_view cell);

struct WallClock {
  std::chrono::seconds seconds{};  // in UTC: from 1970 if it is dated, or else from midnight
  Time fraction{};
  Time precision{};  // of the last digit
  bool dated = false;
};

// ISO 8601: "2026-03-01T23:59:59.9997+01:00". The date, the fraction and the zone are optional.
std::optional<WallClock> parse_wall_clock(std::string_view cell);

}  // namespace ledtwin::capture
