#pragma once

#include "sim/port_map/port_map.hpp"
#include "sim/runner/ghdl/vhdl_ports.hpp"

// The VHDL that joins a design to the pipes of link.vhd. It only moves levels; what they mean for
// the pins is worked out at the other end.
namespace ledtwin::sim {

inline constexpr const char* vhdl_harness_entity = "ledtwin_harness";

// The ports that the harness drives. As it is elaborated it reads a line with the first value of
// each that is no test bench's signal, and then three times for each clock: the half period,
// rounded down to a picosecond, and the remainder as a fraction.
std::vector<std::size_t> driven_ports(const PortMap& port_map);

// The bindings whose levels make up a sample, in its order.
std::vector<Binding> sampled_bindings(const PortMap& port_map);

// An entity with a constant for each of the design's generics and a signal for each of its ports.
// `context` is the design's library and use clauses.
std::string probe_entity(const std::string& context, const VhdlInterface& design,
                         const std::vector<VhdlPort>& ports);

// Likewise, with the design inside.
std::string harness_entity(const std::string& context, const VhdlInterface& design,
                           const std::vector<VhdlPort>& ports, const PortMap& port_map);

// GHDL cannot reach into a test bench from outside, so these two are written into its text. Its
// ports become signals, and the caller must erase them from its entity.
void add_probe(TokenizedText& text, const VhdlUnit& bench, const VhdlInterface& entity,
               const std::vector<VhdlPort>& ports);
void add_harness(TokenizedText& text, const VhdlUnit& bench, const VhdlInterface& entity,
                 const std::vector<VhdlPort>& ports, const PortMap& port_map);

}  // namespace ledtwin::sim
