// Converts between the kernel's time, at any resolution, and the models' picoseconds. Once one of
// these has run, SystemC no longer lets the user set the resolution, so the modules call them only
// during simulation.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <stdexcept>
#include <systemc>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::systemc {
namespace detail {

inline constexpr std::uint64_t femtoseconds_per_picosecond = 1000;

inline std::uint64_t femtoseconds_per_tick() {
  return std::llround(sc_core::sc_get_time_resolution().to_seconds() * 1e15);
}

}  // namespace detail

// Rounds down. Throws std::overflow_error beyond the models' 106 days.
inline refmodel::Time to_model_time(const sc_core::sc_time& time) {
  const std::uint64_t tick = detail::femtoseconds_per_tick();
  if (tick < detail::femtoseconds_per_picosecond) {
    return refmodel::Time(time.value() / (detail::femtoseconds_per_picosecond / tick));
  }
  const std::uint64_t picoseconds = tick / detail::femtoseconds_per_picosecond;
  if (time.value() > refmodel::never.count() / picoseconds) {
    throw std::overflow_error("a ledtwin model cannot run for more than 106 days");
  }
  return refmodel::Time(time.value() * picoseconds);
}

// Rounds up, so that a process woken then finds the event done. Empty if that time never comes.
inline std::optional<sc_core::sc_time> to_kernel_time(refmodel::Time time) {
  if (time == refmodel::never) {
    return std::nullopt;
  }
  const auto count = static_cast<std::uint64_t>(time.count());
  const std::uint64_t tick = detail::femtoseconds_per_tick();
  if (tick >= detail::femtoseconds_per_picosecond) {
    const std::uint64_t picoseconds = tick / detail::femtoseconds_per_picosecond;
    return sc_core::sc_time::from_value((count + picoseconds - 1) / picoseconds);
  }
  const std::uint64_t ticks = detail::femtoseconds_per_picosecond / tick;
  if (count > std::numeric_limits<std::uint64_t>::max() / ticks) {
    return std::nullopt;
  }
  return sc_core::sc_time::from_value(count * ticks);
}

namespace detail {

// Replaces whatever notification is pending.
inline void notify_at(sc_core::sc_event& event, refmodel::Time time) {
  event.cancel();
  if (const auto due = to_kernel_time(time)) {
    event.notify(*due - sc_core::sc_time_stamp());
  }
}

}  // namespace detail
}  // namespace ledtwin::systemc
