#pragma once

#include <filesystem>
#include <memory>

#include "flow/report.hpp"
#include "sim/emulation/simulated_board.hpp"

namespace ledtwin::flow {

// Throws InputError unless the folder holds a good build whose bitstream is intact.
StoredBuild good_build(const std::filesystem::path& folder);

// The same, for a build that must have this purpose, and so has `linked`.
StoredBuild linked_build(const std::filesystem::path& folder, sim::Purpose purpose);

// Runs what a linked build's folder holds, as --verify does. `bus` is the levels at power-up.
std::unique_ptr<sim::SimulatedBoard> simulate_build(const std::filesystem::path& folder,
                                                    const StoredBuild& build, sim::Pins bus);

}  // namespace ledtwin::flow
