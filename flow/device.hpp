#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/units.hpp"

namespace ledtwin::flow {

class FpgaFamily;

// An FPGA that the flow knows.
struct Fpga {
  std::string name;
  const FpgaFamily* family = nullptr;
  std::string nextpnr_flag;
  // The slowest 3.3 V buffers in IceStorm's and Trellis's timing tables; nextpnr leaves them out.
  Time input_buffer{};
  Time output_buffer{};
  int block_rams = 0;
  bool has_pll = true;
  // The eight flip-flops of a tile share one clock, enable and reset. On a small device, a design
  // with many different enables runs out of tiles while cells are still free.
  bool has_few_tiles = false;
};

// A bitstream for an FPGA, and all else that simulating it takes.
struct BuiltFpga {
  const Fpga* device = nullptr;
  std::string package;
  std::string bitstream;
  std::string clock_ball;
  std::vector<std::string> balls;  // the others in use
  Hertz input_clock = 0;
  Hertz system_clock = 0;
};

// In any letter case. Throws InputError, listing the devices.
const Fpga& find_device(std::string_view name);

}  // namespace ledtwin::flow
