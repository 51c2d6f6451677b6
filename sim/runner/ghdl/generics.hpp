#pragma once

#include "sim/runner/ghdl/vhdl_ports.hpp"

namespace ledtwin::sim {

// The entity's interface with the values of `parameters`, each NAME=VALUE, as its generics'
// defaults. Throws InputError, also for a generic that is left without a value.
VhdlInterface with_generics(VhdlInterface entity, const std::vector<std::string>& parameters,
                            const VhdlTypes& types);

// Writes those values into the entity's own text.
void write_generics(TokenizedText& text, const VhdlInterface& entity);

}  // namespace ledtwin::sim
