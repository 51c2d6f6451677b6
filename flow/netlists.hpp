#pragma once

#include <string>

#include "flow/device.hpp"

// What the tools give back, rewritten as the module that flow/harness.hpp describes.
// Both throw InputError for anything that they cannot simulate faithfully.
namespace ledtwin::flow {

// From the output of `icebox_vlog -l -s`.
std::string ice40_fpga_module(const BuiltFpga& fpga, const std::string& unpacked);

// From the JSON that nextpnr-ecp5 writes after routing.
std::string ecp5_fpga_module(const BuiltFpga& fpga, const std::string& routed);

}  // namespace ledtwin::flow
