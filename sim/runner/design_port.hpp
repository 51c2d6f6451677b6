#pragma once

#include <string>
#include <vector>

namespace ledtwin::sim {

// A port of a design's top module.
struct DesignPort {
  std::string name;
  int width = 1;
  int lowest_index = 0;
  bool is_input = false;  // an inout is both
  bool is_output = false;
};

// "input clk, output [7:0] seg"
std::string describe_ports(const std::vector<DesignPort>& ports);

}  // namespace ledtwin::sim
