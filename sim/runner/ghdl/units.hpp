#pragma once

#include "sim/runner/ghdl/outline.hpp"
#include "sim/runner/hierarchy.hpp"

namespace ledtwin::sim {

// Outlines the entities and packages. Where several files define one name, all but one definition
// are blanked, as choose_one_of_each_name() says. `names` are the user's for the files.
std::vector<UnitOutline> keep_one_unit_of_each_name(std::vector<VhdlFile>& files,
                                                    const std::vector<std::string>& names);

}  // namespace ledtwin::sim
