#pragma once

#include "sim/core/driver.hpp"
#include "sim/diagnosis/stretch.hpp"

namespace ledtwin::sim {

// How to join a display that is already running.
struct Joining {
  std::size_t first_state = 0;        // of the stretch: any partial frame lies before it
  std::vector<RegisterWrite> set_up;  // what the chips must have been given earlier
};

Joining join_running(const Chip& chip, std::size_t length, const Stretch& stretch);

// Plays the writes, if the chip has registers, from an idle bus, and leaves the bus at `bus`.
void play_writes(const Chip& chip, Driver& driver, const Model& model,
                 const std::vector<RegisterWrite>& writes, Pins bus);

}  // namespace ledtwin::sim
