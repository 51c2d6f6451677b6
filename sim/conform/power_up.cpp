#include "sim/conform/power_up.hpp"

namespace ledtwin::sim::conform {

std::size_t settled_state(const std::vector<BusState>& states, Pins idle_bus, Time reset_end) {
  std::size_t last_in_reset = 0;
  std::size_t last_to_idle = 0;
  Pins moved = 0;
  bool toggles_in_reset = false;
  for (std::size_t at = 1; at < states.size(); ++at) {
    const Pins changed = states[at - 1].bus ^ states[at].bus;
    if (states[at].time <= reset_end) {
      toggles_in_reset = toggles_in_reset || (changed & moved) != 0;
      last_in_reset = at;
    }
    if ((changed & ~moved & idle_bus & states[at].bus) != 0) {
      last_to_idle = at;
    }
    moved |= changed;
  }
  // A select that falls in reset, with a first clock, may be the start of a frame.
  const bool leaves_idle = (states.front().bus & ~states[last_in_reset].bus & idle_bus) != 0;
  return toggles_in_reset || leaves_idle ? last_to_idle : std::max(last_in_reset, last_to_idle);
}

}  // namespace ledtwin::sim::conform
