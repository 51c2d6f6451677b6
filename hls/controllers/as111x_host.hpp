#pragma once

#include "hls/controllers/i2c_master.hpp"

namespace ledtwin::hls {

struct As111xHostVariant {
  std::string chip;
  int key_registers = 1;
  Hertz fastest_bus = 0;
};

// The controller of one to four AS1115s or AS1117s on one bus.
class As111xHost : public Module {
 public:
  As111xHost(const As111xHostVariant& variant, const ControllerOptions& options);

  Controller controller() const;

  Value data = input("data", 8, "the digit at address");
  Value intensity = input("intensity", 4);
  Value decode = input("decode", 8, "one bit per digit");
  Value sda = async_input("sda", 1, "the level on the bus");
  Value address = 0;
  Value keys = 0;
  Reg fault =
      output_reg("fault", 1, "a chip did not answer in the last refresh, or SDA is stuck low");
  Reg scl_pull = output_reg("scl_pull", 1, "1 pulls the open-drain pin low");
  Reg sda_pull = output_reg("sda_pull");

 private:
  void declare_registers();
  void write_register(I2cMaster& i2c, const Value& chip_address, int pointer, int value);
  void refresh_chip(I2cMaster& i2c);
  void read_keys(I2cMaster& i2c, const Value& chip_address);
  void assign_addresses(I2cMaster& i2c);
  void forget_addresses(I2cMaster& i2c);

  As111xHostVariant variant_;
  ControllerOptions options_;
  Sequence s_;
  Reg chip_ = reg("chip", 2);
  Reg item_ = reg("item", 4, "the register being written, less one");
  Reg unanswered_ = reg("unanswered", 1, "a call in this refresh");
  std::vector<Reg> pressed_;  // each chip's key registers, inverted
  BusPhases bus_;
  std::int64_t pass_cycles_ = 0;
};

}  // namespace ledtwin::hls
