// What the AS1115's and AS1117's pin-level modules share.
#pragma once

#include <systemc>

#include "ledtwin/systemc/pin_module.hpp"
#include "ledtwin/systemc/ports.hpp"

namespace ledtwin::systemc {

struct I2cPorts {
  sc_core::sc_in<bool> scl{"scl"};
  sc_core::sc_in<bool> sda{"sda"};  // the level on the bus, this chip's own pull included
};

// `OwnPorts` holds the inputs that only one of the chips has. Ports bind by position in the order
// in which they are constructed, and these bases put them in the order of the model's pins.
template <typename Model, typename OwnPorts>
class As111xModule : public PinModule<Model>, public I2cPorts, public OwnPorts {
 public:
  OptionalIn<Vector> led_open{"led_open"};
  OptionalIn<Vector> led_short{"led_short"};
  OptionalIn<bool> rset_open{"rset_open"};
  OptionalIn<bool> rset_short{"rset_short"};
  sc_core::sc_out<bool> sda_pull{"sda_pull"};
  OptionalOut<bool> irq_pull{"irq_pull"};
  OptionalOut<Vector> seg{"seg"};
  OptionalOut<Vector> dig_n{"dig_n"};

 protected:
  // The derived constructor adds its own ports to `sensitive`.
  As111xModule(const sc_core::sc_module_name& name, const typename Model::Config& config)
      : PinModule<Model>(name, config) {
    this->sensitive << scl << sda << led_open << led_short << rset_open << rset_short;
  }

 private:
  virtual void sample_own_ports(typename Model::Inputs& inputs) const = 0;

  typename Model::Inputs read_inputs() const override {
    typename Model::Inputs inputs{.scl = scl.read(), .sda = sda.read()};
    sample_own_ports(inputs);
    detail::sample(led_open, inputs.led_open);
    detail::sample(led_short, inputs.led_short);
    detail::sample(rset_open, inputs.rset_open);
    detail::sample(rset_short, inputs.rset_short);
    return inputs;
  }

  void write_outputs(const typename Model::Outputs& outputs) override {
    sda_pull.write(outputs.sda_pull);
    detail::drive(irq_pull, outputs.irq_pull);
    detail::drive(seg, outputs.seg);
    detail::drive(dig_n, outputs.dig_n);
  }

  refmodel::Time next_watched_event(const Model& chip) const override {
    const bool scan_watched = detail::bound(seg) || detail::bound(dig_n) || detail::bound(irq_pull);
    return scan_watched ? chip.next_event() : chip.next_bus_event();
  }
};

}  // namespace ledtwin::systemc
