#pragma once

#include <string>
#include <vector>

#include "flow/plan.hpp"

// A built design is simulated as the module ledtwin_fpga, which has three ports for each package
// pin P in use: pin_P_in is the level on the wire, and pin_P_out is driven while pin_P_oe is high.
// harness.v plays the board: it wires those as the wiring table says and has the clone's own ports,
// so the runner treats it as any other clone.
namespace ledtwin::flow {

inline constexpr const char* fpga_file = "fpga.v";

// An extra output of the harness: 0, or 1 + the index of a pad that drives or floats wrongly.
inline constexpr const char* pad_fault_port = "pad_fault";
inline constexpr int pad_fault_width = 16;

std::string fpga_pin(const std::string& ball);
std::vector<std::string> fpga_pins(const Plan& plan);
std::string fpga_module_header(const Plan& plan);

std::string harness_verilog(const Plan& plan);

// In words, for a value of pad_fault other than 0.
std::string describe_pad_fault(const Plan& plan, std::size_t fault);

}  // namespace ledtwin::flow
