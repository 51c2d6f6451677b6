#include "sim/runner/verilator/harness.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

constexpr const char* harness_module = "ledtwin_harness";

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
  std::vector<std::string> bits(port.width);
  for (int bit = 0; bit < port.width; ++bit) {
    bits[bit] = port.is_output     ? "1'bz"
                : port.is_signal() ? "1'b0"
                                   : fmt::format("tied_{}[{}]", index, bit);
  }
  for (const Binding& binding : bindings) {
    bits[binding.port_bit] =
        (binding.inverted ? "~" : "") + pin_level(port_map.pins[binding.pin], binding.pin_bit);
  }
  return fmt::format("{{{}}}", fmt::join(bits.rbegin(), bits.rend(), ", "));
}

// An output that floats is off.
const char* net_type(const PortMap& port_map, std::size_t index) {
  const DesignPort& port = port_map.ports[index];
  for (const Binding& binding : port_map.bindings) {
    const HarnessPin& pin = port_map.pins[binding.pin];
    if (binding.port == index && !pin.into_design) {
      return port_map.floats_high(binding) ? "tri1" : "tri0";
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
    terms.push_back(
        fmt::format("{}port_{}[{}]", binding.inverted ? "~" : "", binding.port, binding.port_bit));
    // On an inout, the design's pull shows only while the far side lets go.
    if (pin.kind == HarnessPin::Kind::Pull && port.is_input) {
      terms.push_back(far_side_releases(port_map, pin.line));
    }
  }
  return terms.empty() ? fmt::format("1'b{}", pin.idle >> bit & 1)
                       : fmt::format("{}", fmt::join(terms, " & "));
}

// The harness's text, in its order.
struct HarnessParts {
  std::string ports;
  std::string nets;
  std::string statements;
  std::vector<std::string> connections;
  std::string trailer;
};

// Verilator evaluates all logic that hangs on an input at every step, but this only when asked to.
void add_tie(const DesignPort& port, std::size_t index, HarnessParts& parts) {
  parts.ports += fmt::format(", input wire [{}:0] tie_{}", port.width - 1, index);
  parts.nets += fmt::format(
      "  reg [{0}:0] tied_{1};\n  initial tied_{1} = tie_{1};\n"
      "  always @(posedge retie) tied_{1} <= tie_{1};\n",
      port.width - 1, index);
}

// Returns the name of an unpacked array that mirrors the port's row of bits.
std::string add_array(const DesignPort& port, std::size_t index, HarnessParts& parts) {
  std::string ranges;
  std::vector<std::string> elements = {""};
  for (std::size_t depth = 0; depth < port.unpacked; ++depth) {
    const IndexRange range = port.ranges[depth];
    ranges += fmt::format("[{}:{}]", range.left, range.right);
    std::vector<std::string> inner;
    for (const std::string& outer : elements) {
      for (int step = 0; step < range.size(); ++step) {
        inner.push_back(fmt::format("{}[{}]", outer, range.from_right(step)));
      }
    }
    elements = std::move(inner);
  }
  const std::size_t width = port.width / elements.size();
  parts.nets += fmt::format("  wire [{}:0] array_{}{};\n", width - 1, index, ranges);
  for (std::size_t at = 0; at < elements.size(); ++at) {
    const std::string element = fmt::format("array_{}{}", index, elements[at]);
    const std::string bits = fmt::format("port_{}[{}+:{}]", index, at * width, width);
    parts.statements += fmt::format("  assign {} = {};\n", port.is_output ? bits : element,
                                    port.is_output ? element : bits);
  }
  return fmt::format("array_{}", index);
}

void connect_port(const PortMap& port_map, std::size_t index, HarnessParts& parts) {
  const DesignPort& port = port_map.ports[index];
  if (!port.is_input && port_map.bits_bound(index) == 0) {
    return;
  }
  if (port_map.is_spare_input(index)) {
    add_tie(port, index, parts);
  }
  parts.nets +=
      fmt::format("  {} [{}:0] port_{};\n", net_type(port_map, index), port.width - 1, index);
  if (const std::string driver = port_driver(port_map, index); !driver.empty()) {
    parts.statements += fmt::format("  assign port_{} = {};\n", index, driver);
  }
  parts.connections.push_back(fmt::format(
      ".\\{} ({})", port.name,
      port.unpacked == 0 ? fmt::format("port_{}", index) : add_array(port, index, parts)));
}

// Verilator resolves a net's drivers only through ports, so an open-drain line gets an instance
// inside the test bench.
void tap_signal(const std::string& top, const PortMap& port_map, std::size_t index,
                HarnessParts& parts) {
  const DesignPort& port = port_map.ports[index];
  if (port_map.bits_bound(index) == 0) {
    return;
  }
  const std::string signal = fmt::format("dut.\\{} ", replace_all(port.name, ".", " .\\"));
  const std::string driver = port_driver(port_map, index);
  parts.nets += fmt::format("  wire [{}:0] port_{};\n", port.width - 1, index);
  if (!port.is_output) {
    parts.statements += fmt::format("  assign {} = {};\n", signal, driver);
    return;
  }
  parts.statements += fmt::format("  assign port_{} = {};\n", index, signal);
  if (!driver.empty()) {
    parts.trailer += fmt::format(
        "module ledtwin_line_{0} (inout tri1 [{1}:0] line, input wire [63:0] inputs);\n"
        "  assign line = {2};\nendmodule\n"
        "bind {3} ledtwin_line_{0} ledtwin_tap_{0} (\\{4} , {5}.inputs);\n",
        index, port.width - 1, driver, top, port.name, harness_module);
  }
}

std::string harness_source(const Sources& sources, const Parameters& parameters,
                           const PortMap& port_map) {
  HarnessParts parts;
  for (std::size_t index = 0; index < port_map.ports.size(); ++index) {
    port_map.ports[index].is_signal() ? tap_signal(sources.top, port_map, index, parts)
                                      : connect_port(port_map, index, parts);
  }
  parts.ports += parts.ports.empty() ? "" : ", input wire retie";
  for (const HarnessPin& pin : port_map.pins) {
    parts.ports += pin.clock == 0 ? "" : ", input wire " + pin.name;
  }

  std::vector<std::string> outputs(64 * port_map.chips, "1'b0");
  for (std::size_t index = 0; index < port_map.pins.size(); ++index) {
    const HarnessPin& pin = port_map.pins[index];
    for (int bit = 0; !pin.into_design && bit < pin.bits.width; ++bit) {
      std::string& output = outputs[harness_bit(pin, bit)];
      output = pin_reading(port_map, index, bit);
      if (pin.kind == HarnessPin::Kind::Pull) {
        parts.nets += fmt::format("  wire {} = {};\n", pin.name, output);
      }
    }
  }

  for (auto word = outputs.rbegin(); word != outputs.rend(); word += 64) {
    parts.statements += fmt::format("  assign outputs[{}-:64] = {{{}}};\n",
                                    outputs.rend() - word - 1, fmt::join(word, word + 64, ", "));
  }

  std::vector<std::string> overrides;
  for (const auto& [name, value] : parameters) {
    overrides.push_back(fmt::format(".{}({})", name, value));
  }
  // The fixed file name keeps the path of a scratch folder out of the cache's key.
  return fmt::format(
      "`line 1 \"{0}.sv\" 0\n/* verilator coverage_off */\n{8}"
      "module {0} (input wire sys_clk, input wire sys_rst, input wire [{1}:0] inputs,\n"
      "    output wire [{1}:0] outputs{2});\n{3}{4}  {5} #({6}) dut ({7});\nendmodule\n"
      "{9}/* verilator coverage_on */\n",
      harness_module, outputs.size() - 1, parts.ports, parts.nets, parts.statements, sources.top,
      fmt::join(overrides, ", "), fmt::join(parts.connections, ", "),
      sources.has_delays ? "`timescale 1ps/1ps\n" : "", parts.trailer);
}

}  // namespace

Sources inside_harness(Sources sources, const PortMap& port_map, const Parameters& parameters,
                       const std::filesystem::path& directory) {
  const auto file = std::filesystem::absolute(directory / fmt::format("{}.sv", harness_module));
  write_file(file, harness_source(sources, parameters, port_map));
  // Last, so that no other file inherits its time unit.
  sources.files.push_back(file);
  sources.top = harness_module;
  return sources;
}

}  // namespace ledtwin::sim
