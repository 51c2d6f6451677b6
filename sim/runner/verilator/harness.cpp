#include "sim/runner/verilator/harness.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

// Verilator's list of ports does not tell [0:7] from [7:0], so the harness asks.
std::string if_ascending(const VerilogPort& port, const std::string& then,
                         const std::string& otherwise) {
  return then == otherwise ? then
                           : fmt::format("($left(dut.\\{0} ) < $right(dut.\\{0} ) ? {1} : {2})",
                                         port.name, then, otherwise);
}

int position(const Tap& tap, const VerilogPort& port, bool ascending) {
  return tap.indexed && ascending ? port.width - 1 - tap.port_bit : tap.port_bit;
}

std::string lead_level(const Lead& lead, int bit) {
  const std::string word_bit = fmt::format("inputs[{}]", lead.bits.offset + bit);
  return lead.kind == Lead::Kind::Plain  ? word_bit
         : lead.kind == Lead::Kind::Line ? fmt::format("({} & ~{}_pull)", word_bit, lead.name)
                                         : lead.name;
}

std::string far_side_releases(const Wiring& wiring, const std::string& line) {
  const auto found = std::find_if(wiring.leads.begin(), wiring.leads.end(),
                                  [&](const Lead& lead) { return lead.name == line; });
  return fmt::format("inputs[{}]", found->bits.offset);
}

// What drives the port's net from outside; empty for nothing.
std::string port_driver(const Wiring& wiring, std::size_t index) {
  const VerilogPort& port = wiring.ports[index];
  std::vector<Tap> taps;
  for (const Tap& tap : wiring.taps) {
    const Lead& lead = wiring.leads[tap.lead];
    if (tap.port == index && lead.kind == Lead::Kind::Line && port.is_output) {
      return far_side_releases(wiring, lead.name) + " ? 1'bz : 1'b0";
    }
    if (tap.port == index && lead.into_design) {
      taps.push_back(tap);
    }
  }
  if (taps.empty()) {
    return port.is_output ? "" : fmt::format("tied_{}", index);
  }
  const auto concatenation = [&](bool ascending) {
    std::vector<std::string> bits(port.width);
    for (int bit = 0; bit < port.width; ++bit) {
      bits[bit] = port.is_output ? "1'bz" : fmt::format("tied_{}[{}]", index, bit);
    }
    for (const Tap& tap : taps) {
      bits[position(tap, port, ascending)] =
          (tap.inverted ? "~" : "") + lead_level(wiring.leads[tap.lead], tap.lead_bit);
    }
    return fmt::format("{{{}}}", fmt::join(bits.rbegin(), bits.rend(), ", "));
  };
  return if_ascending(port, concatenation(true), concatenation(false));
}

// An output that floats is off.
const char* net_type(const Wiring& wiring, std::size_t index) {
  const VerilogPort& port = wiring.ports[index];
  for (const Tap& tap : wiring.taps) {
    const Lead& lead = wiring.leads[tap.lead];
    if (tap.port == index && !lead.into_design) {
      return ((lead.idle >> tap.lead_bit & 1) != 0) != tap.inverted ? "tri1" : "tri0";
    }
  }
  return port.is_input && port.is_output ? "tri1" : "wire";
}

std::string lead_reading(const Wiring& wiring, std::size_t index, int bit) {
  const Lead& lead = wiring.leads[index];
  std::vector<std::string> terms;
  for (const Tap& tap : wiring.taps) {
    if (tap.lead != index || tap.lead_bit != bit) {
      continue;
    }
    const VerilogPort& port = wiring.ports[tap.port];
    terms.push_back(fmt::format("{}port_{}[{}]", tap.inverted ? "~" : "", tap.port,
                                if_ascending(port, std::to_string(position(tap, port, true)),
                                             std::to_string(position(tap, port, false)))));
    // On an inout, the design's pull shows only while the far side lets go.
    if (lead.kind == Lead::Kind::Pull && port.is_input) {
      terms.push_back(far_side_releases(wiring, lead.line));
    }
  }
  return terms.empty() ? fmt::format("1'b{}", lead.idle >> bit & 1)
                       : fmt::format("{}", fmt::join(terms, " & "));
}

}  // namespace

std::string harness_source(const std::string& top, const Parameters& parameters,
                           const Wiring& wiring) {
  std::string ties;
  std::string nets;
  std::string assignments;
  std::vector<std::string> connections;
  for (std::size_t index = 0; index < wiring.ports.size(); ++index) {
    const VerilogPort& port = wiring.ports[index];
    if (!port.is_output && wiring.bits_joined(index) < port.width) {
      ties += fmt::format(", input wire [{}:0] tie_{}", port.width - 1, index);
      // Verilator evaluates all logic that hangs on an input at every step, but this only once.
      nets += fmt::format("  reg [{0}:0] tied_{1};\n  initial tied_{1} = tie_{1};\n",
                          port.width - 1, index);
    }
    nets += fmt::format("  {} [{}:0] port_{};\n", net_type(wiring, index), port.width - 1, index);
    if (const std::string driver = port_driver(wiring, index); !driver.empty()) {
      assignments += fmt::format("  assign port_{} = {};\n", index, driver);
    }
    connections.push_back(fmt::format(".\\{} (port_{})", port.name, index));
  }

  std::vector<std::string> outputs(64, "1'b0");
  for (std::size_t index = 0; index < wiring.leads.size(); ++index) {
    const Lead& lead = wiring.leads[index];
    for (int bit = 0; !lead.into_design && bit < lead.bits.width; ++bit) {
      std::string& output = outputs[lead.bits.offset + bit];
      output = lead_reading(wiring, index, bit);
      if (lead.kind == Lead::Kind::Pull) {
        nets += fmt::format("  wire {} = {};\n", lead.name, output);
      }
    }
  }

  std::vector<std::string> overrides;
  for (const auto& [name, value] : parameters) {
    overrides.push_back(fmt::format(".{}({})", name, value));
  }
  return fmt::format(
      "module {} (input wire sys_clk, input wire sys_rst, input wire [63:0] inputs,\n"
      "    output wire [63:0] outputs{});\n{}{}  assign outputs = {{{}}};\n"
      "  {} #({}) dut ({});\nendmodule\n",
      harness_module, ties, nets, assignments, fmt::join(outputs.rbegin(), outputs.rend(), ", "),
      top, fmt::join(overrides, ", "), fmt::join(connections, ", "));
}

}  // namespace ledtwin::sim::conform
