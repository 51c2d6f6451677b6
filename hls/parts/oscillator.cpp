#include "hls/parts/oscillator.hpp"

#include <fmt/format.h>

#include <cmath>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {

Divider choose_divider(Hertz clock, Hertz step_rate) {
  for (std::int64_t steps = 1;; ++steps) {
    const Divider divider{(clock * steps + step_rate / 2) / step_rate, steps};
    if (std::abs(step_rate_of(divider, clock) / static_cast<double>(step_rate) - 1) <= 0.01) {
      return divider;
    }
  }
}

double step_rate_of(const Divider& divider, Hertz clock) {
  return static_cast<double>(clock * divider.steps) / static_cast<double>(divider.cycles);
}

Oscillator::Oscillator(const Divider& divider, const std::string& name, const std::string& purpose)
    : Module(name,
             fmt::format("{}: {} in every {} cycles.", purpose,
                         divider.steps == 1 ? "one tick" : fmt::format("{} ticks", divider.steps),
                         divider.cycles)) {
  const int width = bits_for(divider.cycles - 1);
  const Reg phase = reg("phase", width);
  if (divider.steps == 1) {
    const Reg wraps = output_reg("oscillator_tick");
    const Value next_phase = width < 7 ? successor(*this, "next_phase", phase) : phase + 1;
    always("", {.clear = wraps}, [&] {
      phase.next(next_phase);
      wraps.next(has_reached(phase, divider.cycles - 2));
    });
    tick = wraps;
  } else {
    const auto wrap = divider.cycles - divider.steps;
    tick = output("oscillator_tick", phase >= wrap);
    always("", [&] { phase.next(select(tick, phase - wrap, phase + divider.steps)); });
  }
}

}  // namespace ledtwin::hls
