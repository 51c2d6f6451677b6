#pragma once

#include "hls/clone.hpp"
#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

// The simplest ratio that gives `step_rate` from `clock` within 1%.
Divider choose_divider(Hertz clock, Hertz step_rate);

double step_rate_of(const Divider& divider, Hertz clock);

struct Oscillator : Module {
  Value tick = 0;

  explicit Oscillator(const Divider& divider, const std::string& name = "oscillator",
                      const std::string& purpose = "Stands in for the chip's oscillator");
};

}  // namespace ledtwin::hls
