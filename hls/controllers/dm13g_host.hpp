#pragma once

#include "hls/controllers/common.hpp"

namespace ledtwin::hls {

// The controller of a chain of DM13Gs.
class Dm13gController : public Module {
  // These come first, since the ports' widths depend on them.
  ControllerOptions options_;
  BusPhases bus_;
  int chip_bits_ = bits_for(options_.chain - 1);

 public:
  explicit Dm13gController(const ControllerOptions& options);

  Controller controller() const;

  Value data = input("data", 16, "the image of the chip at address; 1 is lit");
  Value gain = input("gain", 7, "the current is (gain + 1)/128 of the full scale");
  Value find_shorts = input("find_shorts", 1, "0 reports open LEDs, 1 shorted ones");
  Value dao = input("dao", 1, "from the far chip");
  Reg address = output_reg("address", chip_bits_, "a chip; chip 0 is next to the controller");
  Value errors = output("errors", 16, "of the chip at address, while errors_valid is 1");
  Reg errors_valid = output_reg("errors_valid", 1, "for one cycle");
  Reg clk = output_reg("clk");
  Reg dai = output_reg("dai");
  Reg lat = output_reg("lat");
  Reg mode = output_reg("mode");
  Reg enb = output_reg("enb", 1, "dark until the first image is in", 1);
};

}  // namespace ledtwin::hls
