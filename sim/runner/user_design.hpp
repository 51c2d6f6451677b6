#pragma once

#include <chrono>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "sim/runner/port_map.hpp"
#include "sim/runner/verilator/compile.hpp"

namespace ledtwin::sim::conform {

struct DesignOptions {
  std::vector<std::filesystem::path> files;
  std::string top;
  std::vector<std::filesystem::path> include_directories;
  std::vector<std::string> defines;                                // NAME[=VALUE]
  std::vector<std::string> parameters;                             // NAME=VALUE
  std::vector<std::string> pins;                                   // see wire_up()
  std::chrono::milliseconds time_limit = std::chrono::minutes(2);  // for each tool
};

// Someone's design, compiled inside the harness.
struct Build {
  const Design* design = nullptr;
  Wiring wiring;
  std::vector<std::pair<std::string, std::string>> stand_ins;  // Verilator's paths and the user's

  std::string with_real_paths(std::string message) const;
};

// Throws InputError, with the compiler's message or the ports found.
Build build_design(const DesignOptions& options, std::vector<Lead> leads);

}  // namespace ledtwin::sim::conform
