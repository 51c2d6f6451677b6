// The AS1115 at pin level. ledtwin/refmodel/as1115.hpp describes the pins.
#pragma once

#include "ledtwin/refmodel/as1115.hpp"
#include "ledtwin/systemc/as111x_module.hpp"

namespace ledtwin::systemc {

struct As1115OwnPorts {
  OptionalIn<bool> key_a{"key_a"};
  OptionalIn<bool> key_b{"key_b"};
};

// With its optional inputs unbound, the chip has no closed key and no fault.
class As1115 : public As111xModule<refmodel::As1115, As1115OwnPorts> {
 public:
  explicit As1115(const sc_core::sc_module_name& name, const Config& config = {})
      : As111xModule(name, config) {
    sensitive << key_a << key_b;
  }

 private:
  void sample_own_ports(Inputs& inputs) const override {
    detail::sample(key_a, inputs.key_a);
    detail::sample(key_b, inputs.key_b);
  }
};

}  // namespace ledtwin::systemc
