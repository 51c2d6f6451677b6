#pragma once

#include <span>
#include <string_view>

#include "sim/runner/verilator/design_abi.hpp"

namespace ledtwin::sim {

struct PrebuiltClone {
  std::string_view verilog;
  const LedtwinDesign* (*harness)();
};

// Defined by the file that prebuild.cpp writes.
std::span<const PrebuiltClone> prebuilt_clones();

}  // namespace ledtwin::sim
