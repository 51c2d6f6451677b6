#pragma once

#include <cstdint>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

// The scan oscillator: `steps` ticks in every `cycles` units of time. Tick k (k >= 1) falls at
//
//   origin + ceil(k * cycles / steps) * unit
//
// which also describes, exactly, a fractional divider on a clock whose period is `unit`.
struct Oscillator {
  Time origin{0};  // may be negative
  Time unit{1};
  std::int64_t cycles = 1;
  std::int64_t steps = 1;

  // A free-running oscillator, exact to the picosecond.
  static constexpr Oscillator from_rate(std::int64_t steps_per_second) {
    return {Time{0}, Time{1}, std::pico::den, steps_per_second};
  }

  // Throws std::invalid_argument unless unit > 0, 0 < steps <= cycles and cycles * steps < 2^63.
  // The functions below need that.
  void validate() const;

  // `never` if the tick lies beyond the range of Time.
  Time time_of_tick(std::uint64_t k) const;
  // The number of ticks at or before `t`.
  std::uint64_t ticks_until(Time t) const;

  bool operator==(const Oscillator&) const = default;
};

// Counts an oscillator's ticks from time 0. A call that finds no new tick costs one comparison.
class TickCounter {
 public:
  explicit TickCounter(const Oscillator& oscillator);

  // The number of ticks after the previous call's time and at or before `t`.
  std::uint64_t take_until(Time t) { return t < next_tick_ ? 0 : take_due(t); }
  // When the n-th tick from now falls, for n >= 1.
  Time time_of_next(int n) const {
    return n == 1 ? next_tick_ : oscillator_.time_of_tick(taken_ + n);
  }

  bool operator==(const TickCounter&) const = default;

 private:
  std::uint64_t take_due(Time t);

  Oscillator oscillator_;
  std::uint64_t taken_ = 0;
  Time next_tick_ = never;
};

}  // namespace ledtwin::refmodel
