#pragma once

#include <numeric>

#include "support/units.hpp"

namespace ledtwin::sim {

// A clock that rises at time zero, and toggles `toggles` times in every `span`.
class SystemClock {
 public:
  // Exact on average, with each edge rounded down to a picosecond.
  static SystemClock at_rate(Hertz rate) { return {std::pico::den, 2 * rate}; }
  static SystemClock with_period(Time period) { return {period.count(), 2}; }

  Time time_of(long long toggle) const {
    return Time(toggles_ == 1 ? toggle * span_
                              : static_cast<std::int64_t>(Wide{toggle} * span_ / toggles_));
  }

  long long toggles_before(Time time) const {
    return toggles_ == 1 ? (time.count() - 1) / span_
                         : static_cast<long long>((Wide{time.count()} * toggles_ - 1) / span_);
  }

  Time span() const { return Time(span_); }
  std::int64_t toggles_per_span() const { return toggles_; }

 private:
  __extension__ using Wide = __int128;

  SystemClock(std::int64_t span, std::int64_t toggles)
      : span_(span / std::gcd(span, toggles)), toggles_(toggles / std::gcd(span, toggles)) {}

  std::int64_t span_;  // in picoseconds
  std::int64_t toggles_;
};

}  // namespace ledtwin::sim
