// The AS1117 at pin level. ledtwin/refmodel/as1117.hpp describes the pins.
#pragma once

#include "ledtwin/refmodel/as1117.hpp"
#include "ledtwin/systemc/as111x_module.hpp"

namespace ledtwin::systemc {

struct As1117OwnPorts {
  OptionalIn<bool> reset_n{"reset_n"};
  OptionalIn<bool> key{"key"};
};

// With its optional inputs unbound, the chip is out of reset and has no closed key and no fault.
class As1117 : public As111xModule<refmodel::As1117, As1117OwnPorts> {
 public:
  explicit As1117(const sc_core::sc_module_name& name, const Config& config = {})
      : As111xModule(name, config) {
    sensitive << reset_n << key;
  }

 private:
  void sample_own_ports(Inputs& inputs) const override {
    detail::sample(reset_n, inputs.reset_n);
    detail::sample(key, inputs.key);
  }
};

}  // namespace ledtwin::systemc
