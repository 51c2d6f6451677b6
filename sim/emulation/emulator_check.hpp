#pragma once

#include "sim/emulation/self_test.hpp"
#include "sim/emulation/simulated_board.hpp"

namespace ledtwin::sim {

// Plays the start of the chip's self-test to an emulator's bus from outside, and compares its
// pictures and replies with the golden model's. The board's bus must start low. Throws NoPackets.
LinkVerdict judge_emulator(const Chip& chip, const Link& link, SimulatedBoard& board);

}  // namespace ledtwin::sim
