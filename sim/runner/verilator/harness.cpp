#include "sim/runner/verilator/harness.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/files.hpp"

namespace ledtwin::sim {
namespace {

constexpr const char* harness_module = "ledtwin_harness";

// Verilator's list of ports does not tell [0:7] from [7:0], so the harness asks.
std::string if_ascending(const DesignPort& port, const std::string& then,
                         const std::string& otherwise) {
  return then == otherwise ? then
                           : fmt::format("($left(dut.\\{0} ) < $right(dut.\\{0} ) ? {1} : {2})",
                                         port.name, then, otherwise);
}

int position(const Binding& binding, const DesignPort& port, bool ascending) {
  return binding.indexed && ascending ? port.width - 1 - binding.port_bit : binding.port_bit;
}

std::size_t harness_bit(const HarnessPin& pin, int bit) {
  return 64 * pin.chip + pin.bits.offset + bit;
}

std::string pin_level(const HarnessPin& pin, int bit) {
  const std::string word_bit = fmt::format("inputs[{}]", harness_bit(pin, bit));
  return pin.kind == HarnessPin::Kind::Plain  ? word_bit
         : pin.kind == HarnessPin::Kind::Line ? fmt::format("({} & ~{}_pull)", word_bit, pin.name)
                                              : pin.name;
}

std::string far_side_releases(const PortMap& port_map, const std::string& line) {
  const auto found = std::find_if(port_map.pins.begin(), port_map.pins.end(),
                                  [&](const HarnessPin& pin) { return pin.name == line; });
  return fmt::format("inputs[{}]", found->bits.offset);
}

// What drives the port's net from outside; empty for nothing.
std::string port_driver(const PortMap& port_map, std::size_t index) {
  const DesignPort& port = port_map.ports[index];
  std::vector<Binding> bindings;
  for (const Binding& binding : port_map.bindings) {
    const HarnessPin& pin = port_map.pins[binding.pin];
    if (binding.port == index && pin.kind == HarnessPin::Kind::Line && port.is_output) {
      return far_side_releases(port_map, pin.name) + " ? 1'bz : 1'b0";
    }
    if (binding.port == index && pin.into_design) {
      bindings.push_back(binding);
    }
  }
  if (bindings.empty()) {
    return port.is_output ? "" : fmt::format("tied_{}", index);
  }
  const auto concatenation = [&](bool ascending) {
    std::vector<std::string> bits(port.width);
    for (int bit = 0; bit < port.width; ++bit) {
      bits[bit] = port.is_output ? "1'bz" : fmt::format("tied_{}[{}]", index, bit);
    }
    for (const Binding& binding : bindings) {
      bits[position(binding, port, ascending)] =
          (binding.inverted ? "~" : "") + pin_level(port_map.pins[binding.pin], binding.pin_bit);
    }
    return fmt::format("{{{}}}", fmt::join(bits.rbegin(), bits.rend(), ", "));
  };
  return if_ascending(port, concatenation(true), concatenation(false));
}

// An output that floats is off.
const char* net_type(const PortMap& port_map, std::size_t index) {
  const DesignPort& port = port_map.ports[index];
  for (const Binding& binding : port_map.bindings) {
    const HarnessPin& pin = port_map.pins[binding.pin];
    if (binding.port == index && !pin.into_design) {
      return ((pin.idle >> binding.pin_bit & 1) != 0) != binding.inverted ? "tri1" : "tri0";
    }
  }
  return port.is_input && port.is_output ? "tri1" : "wire";
}

std::string pin_reading(const PortMap& port_map, std::size_t index, int bit) {
  const HarnessPin& pin = port_map.pins[index];
  std::vector<std::string> terms;
  for (const Binding& binding : port_map.bindings) {
    if (binding.pin != index || binding.pin_bit != bit) {
      continue;
    }
    const DesignPort& port = port_map.ports[binding.port];
    terms.push_back(fmt::format("{}port_{}[{}]", binding.inverted ? "~" : "", binding.port,
                                if_ascending(port, std::to_string(position(binding, port, true)),
                                             std::to_string(position(binding, port, false)))));
    // On an inout, the design's pull shows only while the far side lets go.
    if (pin.kind == HarnessPin::Kind::Pull && port.is_input) {
      terms.push_back(far_side_releases(port_map, pin.line));
    }
  }
  return terms.empty() ? fmt::format("1'b{}", pin.idle >> bit & 1)
                       : fmt::format("{}", fmt::join(terms, " & "));
}

std::string harness_source(const std::string& top, const Parameters& parameters,
                           const PortMap& port_map) {
  std::string ties;
  std::string nets;
  std::string assignments;
  std::vector<std::string> connections;
  for (std::size_t index = 0; index < port_map.ports.size(); ++index) {
    const DesignPort& port = port_map.ports[index];
    if (!port.is_output && port_map.bits_bound(index) < port.width) {
      ties += fmt::format(", input wire [{}:0] tie_{}", port.width - 1, index);
      // Verilator evaluates all logic that hangs on an input at every step, but this only once.
      nets += fmt::format("  reg [{0}:0] tied_{1};\n  initial tied_{1} = tie_{1};\n",
                          port.width - 1, index);
    }
    nets += fmt::format("  {} [{}:0] port_{};\n", net_type(port_map, index), port.width - 1, index);
    if (const std::string driver = port_driver(port_map, index); !driver.empty()) {
      assignments += fmt::format("  assign port_{} = {};\n", index, driver);
    }
    connections.push_back(fmt::format(".\\{} (port_{})", port.name, index));
  }

  std::vector<std::string> outputs(64 * port_map.chips, "1'b0");
  for (std::size_t index = 0; index < port_map.pins.size(); ++index) {
    const HarnessPin& pin = port_map.pins[index];
    for (int bit = 0; !pin.into_design && bit < pin.bits.width; ++bit) {
      std::string& output = outputs[harness_bit(pin, bit)];
      output = pin_reading(port_map, index, bit);
      if (pin.kind == HarnessPin::Kind::Pull) {
        nets += fmt::format("  wire {} = {};\n", pin.name, output);
      }
    }
  }

  for (auto word = outputs.rbegin(); word != outputs.rend(); word += 64) {
    assignments += fmt::format("  assign outputs[{}-:64] = {{{}}};\n", outputs.rend() - word - 1,
                               fmt::join(word, word + 64, ", "));
  }

  std::vector<std::string> overrides;
  for (const auto& [name, value] : parameters) {
    overrides.push_back(fmt::format(".{}({})", name, value));
  }
  // The fixed file name keeps the path of a scratch folder out of the cache's key.
  return fmt::format(
      "`line 1 \"{0}.sv\" 0\n/* verilator coverage_off */\n"
      "module {0} (input wire sys_clk, input wire sys_rst, input wire [{1}:0] inputs,\n"
      "    output wire [{1}:0] outputs{2});\n{3}{4}  {5} #({6}) dut ({7});\nendmodule\n"
      "/* verilator coverage_on */\n",
      harness_module, outputs.size() - 1, ties, nets, assignments, top, fmt::join(overrides, ", "),
      fmt::join(connections, ", "));
}

}  // namespace

Sources inside_harness(Sources sources, const PortMap& port_map, const Parameters& parameters,
                       const std::filesystem::path& directory) {
  const auto file = std::filesystem::absolute(directory / fmt::format("{}.sv", harness_module));
  write_file(file, harness_source(sources.top, parameters, port_map));
  sources.files.insert(sources.files.begin(), file);
  sources.top = harness_module;
  return sources;
}

}  // namespace ledtwin::sim
