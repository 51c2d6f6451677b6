#pragma once

#include <string>
#include <vector>

#include "flow/plan.hpp"
#include "flow/tools.hpp"
#include "sim/runner/design.hpp"

// A built design is simulated as the module ledtwin_fpga, which has three ports for each package
// pin P in use: pin_P_in is the level on the wire, and pin_P_out is driven while pin_P_oe is high.
// harness.v plays the board: it wires those as the wiring table says and has the clone's own ports,
// so the runner treats it as any other clone.
namespace ledtwin::flow {

inline constexpr const char* fpga_file = "fpga.v";
inline constexpr const char* harness_file = "harness.v";

// An extra output of the harness: 0, or 1 + the index of a pad that drives or floats wrongly.
inline constexpr const char* pad_fault_port = "pad_fault";
inline constexpr int pad_fault_width = 16;
inline constexpr sim::Bits pad_fault{64 - pad_fault_width, pad_fault_width};

std::string fpga_pin(const std::string& ball);
std::vector<std::string> fpga_pins(const BuiltFpga& fpga);
std::string fpga_module_header(const BuiltFpga& fpga);

std::string harness_verilog(const Plan& plan);

// `outside`, with that output.
sim::Chip with_pad_fault(sim::Chip outside);

// The FPGA in its harness, both of which `work` holds. `ports` has the harness's.
sim::Design compile_built(const BuiltFpga& fpga, const sim::Chip& ports, std::size_t chips,
                          const WorkDirectory& work);

// In words, for a value of pad_fault other than 0.
std::string describe_pad_fault(const Plan& plan, std::size_t fault);

}  // namespace ledtwin::flow
