#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "hls/clone.hpp"
#include "sim/runner/verilator/design_abi.hpp"
#include "sim/runner/verilator/verilate.hpp"

namespace ledtwin::sim {

// A Verilated top module. It stays loaded until the program ends.
using Design = LedtwinDesign;

inline std::span<const LedtwinDesignPort> ports_of(const Design& design) {
  return {design.ports, static_cast<std::size_t>(design.port_count)};
}

// $LEDTWIN_CACHE, or ledtwin under the user's cache directory.
std::filesystem::path cache_directory();

// Verilates, compiles and loads a design. The compiled form is cached by its content.
const Design& compile_design(const Sources& sources);

// The same for a generated clone, unless the program was built with exactly this one inside.
const Design& load_clone(const hls::Clone& clone);

struct PrebuiltDesign {
  std::string_view verilog;
  const Design* (*get)();
};

// Defined by the file that sim/cosim/prebuild.cpp writes.
std::span<const PrebuiltDesign> prebuilt_designs();

}  // namespace ledtwin::sim
