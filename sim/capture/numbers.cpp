#include "sim/capture/numbers.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <string>

#include "sim/capture/limits.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

__extension__ using Wide = __int128;

constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, 19> powers{1};
  for (std::size_t n = 1; n < powers.size(); ++n) {
    powers[n] = powers[n - 1] * 10;
  }
  return powers;
}();

template <typename Integer>
Integer divide_to_nearest(Integer value, Integer divisor) {
  return (value + (value < 0 ? -divisor : divisor) / 2) / divisor;
}

// Removes a leading sign, and tells whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  return negative;
}

}  // namespace

std::optional<Decimal> parse_decimal(std::string_view text) {
  const bool negative = take_sign(text);
  Decimal value;
  bool any_digit = false;
  bool in_fraction = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    const char letter = text.front();
    if (letter >= '0' && letter <= '9') {
      any_digit = true;
      if (value.mantissa < powers_of_ten[17]) {
        value.mantissa = value.mantissa * 10 + (letter - '0');
        value.exponent -= in_fraction ? 1 : 0;
      } else {
        value.exponent += in_fraction ? 0 : 1;
      }
    } else if ((letter == '.' || letter == ',') && !in_fraction) {
      in_fraction = true;
    } else {
      break;
    }
  }
  if (!any_digit) {
    return std::nullopt;
  }
  if (!text.empty()) {
    if (text.front() != 'e' && text.front() != 'E') {
      return std::nullopt;
    }
    text.remove_prefix(1);
    const bool small = take_sign(text);
    const auto exponent = parse_integer<std::uint16_t>(text);
    if (!exponent) {
      return std::nullopt;
    }
    value.exponent += small ? -*exponent : *exponent;
  }
  value.mantissa = negative ? -value.mantissa : value.mantissa;
  return value;
}

std::optional<std::int64_t> round_decimal(Decimal value, int shift) {
  const int exponent = value.exponent + shift;
  if (value.mantissa == 0 || exponent < -18) {
    return 0;
  }
  if (exponent < 0) {
    return divide_to_nearest(value.mantissa, powers_of_ten[-exponent]);
  }
  std::int64_t result = 0;
  if (exponent > 18 || __builtin_mul_overflow(value.mantissa, powers_of_ten[exponent], &result)) {
    return std::nullopt;
  }
  return result;
}

std::string_view without_brackets(std::string_view unit) {
  const bool bracketed = (unit.starts_with('(') && unit.ends_with(')')) ||
                         (unit.starts_with('[') && unit.ends_with(']'));
  return trim(bracketed ? unit.substr(1, unit.size() - 2) : unit);
}

std::optional<int> time_unit_exponent(std::string_view unit) {
  struct Spelling {
    std::string_view symbol;
    std::string_view word;
    int exponent;
  };
  // The micro sign and the Greek mu look alike, and both occur.
  static constexpr std::array<Spelling, 10> spellings = {{{"s", "seconds", 12},
                                                          {"sec", "secs", 12},
                                                          {"s", "second", 12},
                                                          {"ms", "milliseconds", 9},
                                                          {"us", "microseconds", 6},
                                                          {"\u00B5s", "\u03BCs", 6},
                                                          {"\xB5s", "usec", 6},
                                                          {"ns", "nanoseconds", 3},
                                                          {"ps", "picoseconds", 0},
                                                          {"fs", "femtoseconds", -3}}};
  for (const Spelling& spelling : spellings) {
    if (unit == spelling.symbol || unit == spelling.word) {
      return spelling.exponent;
    }
  }
  return std::nullopt;
}

std::optional<Hertz> parse_sample_rate(std::string_view text) {
  text = trim(text);
  const std::string_view number = text.substr(0, text.find_first_not_of("0123456789.,eE+"));
  const std::string unit = to_lower(trim(text.substr(number.size())).substr(0, 1));
  const std::size_t prefix = unit.empty() ? 0 : std::string_view("hkmg").find(unit);
  const auto value = parse_decimal(number);
  if (!value || prefix == std::string_view::npos) {
    return std::nullopt;
  }
  const auto rate = round_decimal(*value, 3 * static_cast<int>(prefix));
  return rate && *rate > 0 && *rate <= limits::sample_rate ? rate : std::nullopt;
}

Tick::Tick(std::int64_t numerator, std::int64_t denominator)
    : numerator_(numerator / std::gcd(numerator, denominator)),
      denominator_(denominator / std::gcd(numerator, denominator)),
      most_plain_count_(
          denominator_ == 1 && numerator_ > 0 ? Time(limits::time).count() / numerator_ : 0) {}

std::optional<Time> Tick::rounded_times(std::int64_t count) const {
  Wide picoseconds = Wide{count} * numerator_;
  if (denominator_ != 1) {
    picoseconds = divide_to_nearest<Wide>(picoseconds, denominator_);
  }
  constexpr std::int64_t limit = Time(limits::time).count();
  if (picoseconds > limit || picoseconds < -limit) {
    return std::nullopt;
  }
  return Time(static_cast<std::int64_t>(picoseconds));
}

}  // namespace ledtwin::capture
