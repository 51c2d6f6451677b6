#include "flow/harness.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ledtwin::flow {
namespace {

// The port's value, read back from the pin.
std::string port_value(const Pad& pad, const std::string& pin) {
  if (pad.drive == Drive::PushPull) {
    return fmt::format("{}{}_out", pad.inverted ? "!" : "", pin);
  }
  return fmt::format("{0}({1}_oe && {1}_out == 1'b{2:d})", pad.off_level ? "!" : "", pin,
                     pad.driven_level());
}

std::string misbehaves(const Pad& pad, const std::string& pin) {
  if (pad.drive == Drive::None || pad.drive == Drive::PushPull) {
    return fmt::format("{}{}_oe", pad.drive == Drive::None ? "" : "!", pin);
  }
  return fmt::format("{0}_oe && {0}_out != 1'b{1:d}", pin, pad.driven_level());
}

}  // namespace

std::string fpga_pin(const std::string& ball) {
  return "pin_" + ball;
}

std::vector<std::string> fpga_pins(const Plan& plan) {
  std::vector<std::string> pins = {fpga_pin(plan.board.clock_ball)};
  for (const Pad& pad : plan.pads) {
    pins.push_back(fpga_pin(pad.place.ball));
  }
  return pins;
}

std::string fpga_module_header(const Plan& plan) {
  std::vector<std::string> ports;
  for (const std::string& pin : fpga_pins(plan)) {
    ports.push_back(fmt::format("    input {0}_in, output {0}_out, output {0}_oe", pin));
  }
  return fmt::format("module ledtwin_fpga (\n{}\n);\n", fmt::join(ports, ",\n"));
}

std::string harness_verilog(const Plan& plan) {
  std::string ports;
  std::string body;
  std::vector<std::string> connections;
  for (const std::string& pin : fpga_pins(plan)) {
    body += fmt::format("  wire {0}_in, {0}_out, {0}_oe;\n", pin);
    connections.push_back(
        fmt::format("      .{0}_in({0}_in), .{0}_out({0}_out), .{0}_oe({0}_oe)", pin));
  }
  body += fmt::format("\n  ledtwin_fpga fpga (\n{}\n  );\n\n", fmt::join(connections, ",\n"));

  for (const sim::Port& port : plan.chip->ports) {
    ports += fmt::format("    {} wire [{}:0] {},\n", port.is_input() ? "input " : "output",
                         chained_width(port, plan.options.clone.chain) - 1, port.name);
    if (!port.is_input() && !plan.has_pads(port)) {
      body += fmt::format("  assign {} = 0;\n", port.name);
    }
  }
  const std::string clock = fpga_pin(plan.board.clock_ball);
  body += fmt::format("  assign {}_in = sys_clk;\n", clock);
  std::string faults;
  std::size_t number = 0;
  for (const Pad& pad : plan.pads) {
    const std::string pin = fpga_pin(pad.place.ball);
    body += fmt::format("  assign {}_in = {};\n", pin, pad.input ? pad.input->verilog() : "1'b0");
    if (pad.output) {
      body += fmt::format("  assign {} = {};\n", pad.output->verilog(), port_value(pad, pin));
    }
    faults += fmt::format("      {} ? {} :\n", misbehaves(pad, pin), ++number);
  }
  faults += fmt::format("      {}_oe ? {} : 0", clock, ++number);
  return fmt::format(
      "// What was built, seen through its pins. Made by ledtwin build --verify.\n"
      "module {0} (\n    input  wire sys_clk,\n{1}    output wire [{2}:0] {3}\n);\n"
      "{4}\n  assign {3} =\n{5};\nendmodule\n",
      plan.clone.top, ports, pad_fault_width - 1, pad_fault_port, body, faults);
}

std::string describe_pad_fault(const Plan& plan, std::size_t fault) {
  if (fault > plan.pads.size()) {
    return "the clock's pin is driven";
  }
  const Pad& pad = plan.pads.at(fault - 1);
  const char* wrong = pad.drive == Drive::None        ? "is driven, though it is an input"
                      : pad.drive == Drive::PushPull  ? "floats, though it is an output"
                      : pad.drive == Drive::OpenDrain ? "drives high, though it is open drain"
                                                      : "is driven off, though it should float";
  return fmt::format("{} on FPGA pin {} {}", pad.name, pad.place.ball, wrong);
}

}  // namespace ledtwin::flow
