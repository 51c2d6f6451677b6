#pragma once

#include "sim/runner/ghdl/vhdl_ports.hpp"
#include "sim/runner/hdl_sources.hpp"

namespace ledtwin::sim {

// Fills in what an instance of the entity would: the value of each generic, from the options'
// parameters, and the range of each port that has none, from those or from its ties. Throws
// InputError for any that is wrong or missing.
VhdlInterface as_top(VhdlInterface entity, const DesignOptions& options, const VhdlTypes& types);

// Writes these generics or ports over their declarations.
void redeclare(TokenizedText& text, const std::vector<VhdlObject>& objects);

}  // namespace ledtwin::sim
