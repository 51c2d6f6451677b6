#include <nlohmann/json.hpp>
#include <set>

#include "flow/harness.hpp"
#include "flow/netlists.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::flow {
namespace {

// A packed cell, with its pins as Verilog expressions.
class RoutedCell {
 public:
  RoutedCell(std::string name, const nlohmann::json& cell) : name_(std::move(name)), cell_(cell) {}

  std::string type() const { return cell_.at("type"); }

  std::string parameter(const std::string& key, const std::string& otherwise = "") const {
    return std::string(trim(cell_.at("parameters").value(key, otherwise)));
  }
  std::int64_t number(const std::string& key) const {
    return std::stoll(parameter(key, "0"), nullptr, 2);
  }
  std::string attribute(const std::string& key) const {
    return std::string(trim(cell_.at("attributes").value(key, "")));
  }

  // Empty if nothing is connected.
  std::string net(const std::string& pin) const {
    const nlohmann::json& connections = cell_.at("connections");
    const auto bits = connections.find(pin);
    return bits == connections.end() || bits->empty() ? ""
                                                      : fmt::format("n{}", bits->at(0).get<int>());
  }

  // What the cell sees, behind the pin's multiplexer. An unrouted input is high.
  std::string input(const std::string& pin) const {
    const std::string mux = parameter(pin + "MUX");
    if (mux == "0" || mux == "1") {
      return "1'b" + mux;
    }
    return (mux == "INV" ? "!" : "") + (net(pin).empty() ? "1'b1" : net(pin));
  }

  // The inputs from `prefix``high` down to `prefix``low`.
  std::string bus(const std::string& prefix, int high, int low) const {
    std::vector<std::string> bits;
    for (int bit = high; bit >= low; --bit) {
      bits.push_back(input(prefix + std::to_string(bit)));
    }
    return fmt::format("{{{}}}", fmt::join(bits, ", "));
  }

  std::string edge(const std::string& pin) const {
    return (parameter(pin + "MUX") == "INV" ? "negedge " : "posedge ") + net(pin);
  }

  std::string drive(const std::string& pin, const std::string& value) const {
    return net(pin).empty() ? "" : fmt::format("  assign {} = {};\n", net(pin), value);
  }

  void require(bool supported, std::string_view what) const {
    if (!supported) {
      throw InputError("cannot simulate the {} {}: {}", type(), name_, what);
    }
  }

  const nlohmann::json& parameters() const { return cell_.at("parameters"); }

 private:
  std::string name_;
  const nlohmann::json& cell_;
};

std::string ecp5_lut(const RoutedCell& cell, const std::string& id) {
  const std::string mode = cell.parameter("MODE", "LOGIC");
  cell.require((mode == "LOGIC" || mode == "CCU2") && cell.net("OFX").empty(),
               "it is a RAM or a wide multiplexer");
  const std::string text = fmt::format(
      "  localparam [15:0] {}_table = 16'h{:04X};\n"
      "  wire {} = {}_table[{{{}, {}, {}, {}}}];\n",
      id, cell.number("INITVAL"), id, id, cell.input("D"), cell.input("C"), cell.input("B"),
      cell.input("A"));
  if (mode == "LOGIC") {
    return text + cell.drive("F", id);
  }
  const std::string carry = cell.net("FCI").empty() ? "1'b0" : cell.net("FCI");
  const bool injects = cell.parameter("CCU2_INJECT1", "YES") == "YES";
  const std::string generated =
      injects ? "1'b0"
              : fmt::format("{}_table[{{2'b00, {}, {}}}]", id, cell.input("B"), cell.input("A"));
  return text + cell.drive("F", injects ? id : id + " ^ " + carry) +
         cell.drive("FCO", fmt::format("{} ? {} : {}", id, carry, generated));
}

std::string ecp5_flip_flop(const RoutedCell& cell, const std::string& id) {
  cell.require(cell.parameter("LSRMODE", "LSR") == "LSR" && !cell.net("CLK").empty(),
               "it is preloaded or has no clock");
  const int initial = cell.parameter("REGSET") == "SET" ? 1 : 0;
  std::string events = cell.edge("CLK");
  std::string reset;
  if (!cell.net("LSR").empty()) {
    reset = fmt::format("if ({}) {} <= 1'b{}; else ", cell.input("LSR"), id, initial);
    events += cell.parameter("SRMODE") == "ASYNC" ? " or " + cell.edge("LSR") : "";
  }
  return fmt::format("  reg {0} = 1'b{1};\n  always @({2}) {3}if ({4}) {0} <= {5};\n", id, initial,
                     events, reset, cell.input("CE"),
                     cell.input(cell.parameter("SD") == "0" ? "M" : "DI")) +
         cell.drive("Q", id);
}

std::string ecp5_block_ram(const RoutedCell& cell, const std::string& id) {
  for (const auto& [key, value] : cell.parameters().items()) {
    cell.require(!key.starts_with("INITVAL") ||
                     value.get<std::string>().find_first_not_of("0x ") == std::string::npos,
                 "it does not start empty");
  }
  std::string text = fmt::format(
      "  reg [8:0] {0}[0:2047];\n"
      "  initial for (integer n = 0; n < 2048; n = n + 1) {0}[n] = 9'd0;\n",
      id);
  for (const std::string side : {"A", "B"}) {
    // A memory that is read where it is written uses one side only.
    if (cell.net("CLK" + side).empty()) {
      continue;
    }
    cell.require(cell.number("DATA_WIDTH_" + side) == 9 &&
                     cell.parameter("REGMODE_" + side) == "NOREG" &&
                     cell.parameter("CSDECODE_" + side) == "0b000" &&
                     cell.parameter("WRITEMODE_" + side) != "WRITETHROUGH",
                 "only plain nine-bit ports are modelled");
    const std::string word = fmt::format("{}[{}]", id, cell.bus("AD" + side, 13, 3));
    text += fmt::format(
        "  reg [8:0] {0}_{1} = 9'd0;\n"
        "  always @({2}) if ({3} && {4} == 3'd0) begin\n"
        "    {0}_{1} <= {5} ? 9'd0 : {6};\n"
        "    if ({7}) {6} <= {8};\n"
        "  end\n",
        id, side, cell.edge("CLK" + side), cell.input("CE" + side), cell.bus("CS" + side, 2, 0),
        cell.input("RST" + side), word, cell.input("WE" + side), cell.bus("DI" + side, 8, 0));
    for (int bit = 0; bit < 9; ++bit) {
      text += cell.drive(fmt::format("DO{}{}", side, bit), fmt::format("{}_{}[{}]", id, side, bit));
    }
  }
  return text;
}

// The harness drives the reference at the system clock's rate. It gets through only if the
// dividers would make that rate.
std::string ecp5_pll(const RoutedCell& cell, const BuiltFpga& fpga) {
  const bool set_right =
      cell.parameter("FEEDBK_PATH") == "CLKOP" &&
      fpga.input_clock * cell.number("CLKFB_DIV") == fpga.system_clock * cell.number("CLKI_DIV");
  return cell.drive("CLKOP", set_right ? cell.input("CLKI") : "1'b0");
}

std::string ecp5_pad(const RoutedCell& cell, const std::string& pin) {
  const std::string direction = cell.parameter("DIR");
  const std::string enable = direction == "INPUT"    ? "1'b0"
                             : cell.net("T").empty() ? "1'b1"
                                                     : "!" + cell.net("T");
  return fmt::format("  assign {0}_oe = {1};\n  assign {0}_out = {2};\n", pin, enable,
                     cell.input("I")) +
         cell.drive("O", pin + "_in");
}

}  // namespace

std::string ecp5_fpga_module(const BuiltFpga& fpga, const std::string& routed) {
  const nlohmann::json netlist = nlohmann::json::parse(routed);
  const std::vector<std::string> pins = fpga_pins(fpga);
  std::set<std::string> unused(pins.begin(), pins.end());
  std::set<std::string> nets;
  std::string body;
  int count = 0;
  for (const auto& [name, entry] : netlist.at("modules").front().at("cells").items()) {
    const RoutedCell cell(name, entry);
    const std::string type = cell.type();
    const std::string id = fmt::format("c{}", count++);
    body += fmt::format("  // {}\n", printable(name));
    if (type == "TRELLIS_COMB") {
      body += ecp5_lut(cell, id);
    } else if (type == "TRELLIS_FF") {
      body += ecp5_flip_flop(cell, id);
    } else if (type == "DP16KD") {
      body += ecp5_block_ram(cell, id);
    } else if (type == "EHXPLLL") {
      body += ecp5_pll(cell, fpga);
    } else if (type == "DCCA") {
      cell.require(cell.net("CE").empty(), "it is gated");
      body += cell.drive("CLKO", cell.input("CLKI"));
    } else {
      cell.require(type == "TRELLIS_IO", "there is no model of it");
      const std::string pin = fpga_pin(cell.attribute("LOC"));
      cell.require(unused.erase(pin) == 1, "it is not in the wiring table");
      body += ecp5_pad(cell, pin);
    }
    for (const auto& connection : entry.at("connections").items()) {
      nets.insert(cell.net(connection.key()));
    }
  }
  for (const std::string& pin : unused) {
    body += fmt::format("  assign {0}_oe = 1'b0;\n  assign {0}_out = 1'b0;\n", pin);
  }
  nets.erase("");
  return fmt::format("{}  wire {};\n{}endmodule\n", fpga_module_header(fpga),
                     fmt::join(nets, ";\n  wire "), body);
}

}  // namespace ledtwin::flow
