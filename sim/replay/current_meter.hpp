#pragma once

#include <optional>
#include <vector>

#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// Of all a chain's LEDs together.
struct LedCurrent {
  double full_scale_ma = 0;  // of one LED while it is on
  double average_ma = 0;
  double peak_ma = 0;  // with every chip on its fullest digit at once
};

// Adds up the LED current over the states that a display passes through.
class CurrentMeter {
 public:
  CurrentMeter(const Chip& chip, double full_scale_ma) : chip_(chip), total_{full_scale_ma} {}

  // The chain is in these states from `time` on.
  void show(Time time, const std::vector<ChipState>& states);
  LedCurrent finish(Time end);

 private:
  void integrate(Time until);

  const Chip& chip_;
  LedCurrent total_;
  std::optional<Time> start_;
  Time since_{};
  double present_ma_ = 0;
  double milliamp_seconds_ = 0;
};

}  // namespace ledtwin::sim
