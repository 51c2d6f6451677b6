#pragma once

#include "hls/controllers/common.hpp"

namespace ledtwin::hls {

struct Ma7219HostVariant {
  std::string chip;
  std::string strobe = "load";
  bool has_reset_register = false;  // 0xE
};

// The controller of a chain of MA7219s, MA7221s or A8468s.
class Ma7219Host : public Module {
 public:
  Ma7219Host(const Ma7219HostVariant& variant, const ControllerOptions& options);

  Controller controller() const;

  Value data = input("data", 8, "the digit at address");
  Value intensity = input("intensity", 4);
  Value decode = input("decode", 8, "one bit per digit");
  Value address;
  Value din = output("din");
  Reg clk = output_reg("clk");
  Reg strobe;

 private:
  void refresh();

  Ma7219HostVariant variant_;
  ControllerOptions options_;
  BusPhases bus_;
};

}  // namespace ledtwin::hls
