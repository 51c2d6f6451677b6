#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/units.hpp"

namespace ledtwin::hls {

struct ControllerOptions {
  Hertz clock = 12'000'000;
  int chain = 1;
  std::optional<Hertz> bus_clock;  // the bus runs no faster; the chip's default if empty
};

// A core that drives a chain of chips.
struct Controller {
  std::string top;
  std::string verilog;             // one self-contained file
  std::vector<std::string> notes;  // rates at this clock, also in the file's header
};

// Each throws InputError if the options cannot be met.
Controller generate_ma7219_host(const ControllerOptions& options);
Controller generate_ma7221_host(const ControllerOptions& options);
Controller generate_a8468_host(const ControllerOptions& options);
Controller generate_as1115_host(const ControllerOptions& options);
Controller generate_as1117_host(const ControllerOptions& options);
Controller generate_dm13g_host(const ControllerOptions& options);

}  // namespace ledtwin::hls
