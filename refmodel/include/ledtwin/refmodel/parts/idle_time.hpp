#pragma once

#include <cstdint>

#include "ledtwin/refmodel/oscillator.hpp"

namespace ledtwin::refmodel {

// When to look whether something repeats itself: at every `stride`-th tick.
struct IdlePace {
  Oscillator oscillator;
  std::uint64_t stride = 1;
};

// Takes a system that is left alone from `now` towards `limit`, and stops short of it. Once the
// system's whole state has come round again, every further period must be the same, so as many
// as fit are passed over. The period is found by Brent's method: the state is compared with a mark,
// which moves on at doubling intervals.
//
//   system.step_to(time)
//   system.mark()                       remembers the state
//   system.is_as_marked()               whether it is that again, but for the time
//   system.pass_over_to(time, periods)  moves the time, and nothing else
template <typename System>
void pass_idle_time(System& system, const IdlePace& pace, Time now, Time limit) {
  // A scan of any chip fits, with a slot for a stride.
  constexpr std::uint64_t first_interval = 12;
  const Oscillator& oscillator = pace.oscillator;
  const std::uint64_t last_tick = oscillator.ticks_until(limit);
  std::uint64_t tick = oscillator.ticks_until(now);
  std::uint64_t interval = 0;
  std::uint64_t since_mark = 0;
  while (last_tick - tick >= 2 * pace.stride) {
    tick += pace.stride;
    system.step_to(oscillator.time_of_tick(tick));
    ++since_mark;
    if (interval != 0 && system.is_as_marked()) {
      const std::uint64_t period = since_mark * pace.stride;
      if (const std::uint64_t periods = (last_tick - tick) / period; periods != 0) {
        system.pass_over_to(oscillator.time_of_tick(tick + periods * period), periods);
      }
      return;
    }
    if (since_mark >= interval) {
      system.mark();
      since_mark = 0;
      interval = interval == 0 ? first_interval : 2 * interval;
    }
  }
}

// Whether `chip` is as it was `earlier`, but for the time, and waits for nothing but its
// oscillator.
template <typename Chip>
bool repeats(const Chip& chip, Chip earlier) {
  return earlier.pass_over_to(chip.now()) && earlier == chip;
}

}  // namespace ledtwin::refmodel
