#pragma once

#include "sim/runner/design.hpp"
#include "sim/runner/ghdl/outline.hpp"

namespace ledtwin::sim {

// Entities for the iCE40's and the ECP5's clock cells below `top`, each with the generics and ports
// that its component was declared with. Notes in `traits` what they need.
std::string model_vendor_cells(const std::vector<VhdlFile>& files, const std::string& top,
                               TopTraits& traits);

}  // namespace ledtwin::sim
