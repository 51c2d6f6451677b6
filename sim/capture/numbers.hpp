#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

#include "support/units.hpp"

namespace ledtwin::capture {

template <typename Integer>
std::optional<Integer> parse_integer(std::string_view text, int base = 10) {
  Integer value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

// mantissa * 10^exponent. A double would lose the picoseconds of a capture that lasts hours.
struct Decimal {
  std::int64_t mantissa = 0;
  int exponent = 0;
};

// "-1.5", "1,5", "9.76E-06". Digits after the 18th are dropped.
std::optional<Decimal> parse_decimal(std::string_view text);

// The nearest integer to value * 10^shift, unless it is too large.
std::optional<std::int64_t> round_decimal(Decimal value, int shift = 0);

// "ms" for "(ms)" or "[ms]".
std::string_view without_brackets(std::string_view unit);

// The power of ten that a lower-case unit ("ns", "microseconds") is of a picosecond.
std::optional<int> time_unit_exponent(std::string_view unit);

// The rate that starts `text`, as in "12.5 MHz"; nothing if it is zero, absurd or no rate.
std::optional<Hertz> parse_sample_rate(std::string_view text);

// The exact length of one step of a file's time axis: numerator / denominator picoseconds.
class Tick {
 public:
  explicit Tick(std::int64_t numerator = 1, std::int64_t denominator = 1);
  static Tick of_rate(Hertz rate) { return Tick(Time::period::den, rate); }

  // To the nearest picosecond; nothing beyond limits::time.
  std::optional<Time> times(std::int64_t count) const {
    const Time time = count >= 0 && count <= most_plain_count_
                          ? Time(count * numerator_)
                          : rounded_times(count).value_or(Time::max());
    // Choosing between two optionals instead would copy one through memory, which stalls.
    return time == Time::max() ? std::nullopt : std::optional(time);
  }

  // Rounded up to a picosecond.
  Time length() const { return Time((numerator_ - 1) / denominator_ + 1); }

 private:
  [[gnu::noinline]] std::optional<Time> rounded_times(std::int64_t count) const;

  std::int64_t numerator_;
  std::int64_t denominator_;
  std::int64_t most_plain_count_ = 0;  // that needs no rounding, and is within the limit
};

}  // namespace ledtwin::capture
