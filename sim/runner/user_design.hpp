#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "sim/runner/design.hpp"

namespace ledtwin::sim {

struct DesignOptions {
  std::vector<std::filesystem::path> files;
  std::string top;
  std::vector<std::filesystem::path> include_directories;
  std::vector<std::string> defines;                                // NAME[=VALUE]
  std::vector<std::string> parameters;                             // NAME=VALUE
  std::vector<std::string> pins;                                   // see map_ports()
  std::chrono::milliseconds time_limit = std::chrono::minutes(2);  // for each tool
};

// Compiles someone's design, finding its ports by name. Throws InputError, with the compiler's
// message or the ports found.
Design build_design(const DesignOptions& options, std::vector<HarnessPin> pins);

}  // namespace ledtwin::sim
