#pragma once

#include <string>
#include <vector>

#include "sim/runner/verilator/verilate.hpp"

namespace ledtwin::sim {

// What Verilator wrote for one harness.
struct VerilatedCode {
  std::string prefix;
  std::vector<std::string> files;  // the .cpp files' names
  std::string text;                // and all that they hold
  std::vector<DesignPort> ports;   // by their C++ names
};

// One translation unit that includes that code and offers it as in design_abi.hpp.
std::string design_unit(const VerilatedCode& code);

}  // namespace ledtwin::sim
