#pragma once

#include <filesystem>

#include "sim/runner/design.hpp"
#include "sim/runner/verilator/design_abi.hpp"

namespace ledtwin::sim {

// `harness` is the compiled harness for that port map, and must stay loaded. A design that has
// delays or `data_directories` runs once in a process, and in one copy.
Design verilated_design(const LedtwinDesign& harness, PortMap port_map,
                        std::vector<std::filesystem::path> data_directories = {});

}  // namespace ledtwin::sim
