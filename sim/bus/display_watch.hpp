#pragma once

#include <vector>

#include "sim/bus/timing_check.hpp"
#include "sim/core/monitor.hpp"

namespace ledtwin::sim {

// The findings about a multiplexed chip's state: still-shut-down, test-mode-on, unwritten-digit.
class DisplayWatch {
 public:
  explicit DisplayWatch(const MonitorContext& context)
      : findings_(context.findings), chips_(context.model.length()) {}

  void digit_written(Time time, std::size_t chip);
  void update(Time time, std::size_t chip, const ChipState& state);
  void finish();

 private:
  struct History {
    Since first_digit;
    Since test_started;
    bool was_awake = false;
    std::uint8_t undefined_shown = 0;
  };

  std::string name(std::size_t chip) const;

  Findings& findings_;
  std::vector<History> chips_;
};

}  // namespace ledtwin::sim
