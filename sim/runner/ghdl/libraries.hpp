#pragma once

#include "sim/runner/ghdl/outline.hpp"

namespace ledtwin::sim {

// All of a design's files are analysed into one library. So this renames to `work` each library
// whose units are among them, and turns a vendor's library into the cells that are modelled here,
// unless GHDL has been told where to find libraries.
std::vector<VhdlFile> in_one_library(std::vector<VhdlFile> files, bool has_library_paths);

}  // namespace ledtwin::sim
