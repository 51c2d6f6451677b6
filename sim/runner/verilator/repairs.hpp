#pragma once

#include <set>

#include "sim/runner/tokens.hpp"

// Edits that make Verilator take Verilog as other tools take the original.
namespace ledtwin::sim {

// For what synthesis accepts. `module` runs from that word to its `endmodule`, and `modules`
// are the names of them all.
void repair_module(TokenizedText& text, TokenSpan module, const std::set<std::string>& modules);

// For what an event-driven simulator does with delays.
void repair_test_bench(TokenizedText& text);

}  // namespace ledtwin::sim
