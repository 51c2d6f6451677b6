#pragma once

#include <filesystem>

#include "sim/runner/design.hpp"
#include "sim/runner/verilator/harness.hpp"

namespace ledtwin::sim {

// $LEDTWIN_CACHE, or ledtwin under the user's cache directory.
std::filesystem::path cache_directory();

// Verilates, compiles and loads a design inside its harness. The compiled form is cached by its
// content, and stays loaded until the program ends. $readmemh searches `data_directories`, if
// there are any. Throws InputError.
Design compile_design(const Sources& sources, PortMap port_map, const Parameters& parameters = {},
                      std::vector<std::filesystem::path> data_directories = {});

}  // namespace ledtwin::sim
