#include "sim/runner/ghdl/pin_levels.hpp"

#include <algorithm>

#include "sim/runner/ghdl/vhdl_harness.hpp"

namespace ledtwin::sim {

PinLevels::PinLevels(PortMap port_map, Pins inputs, TieValues ties)
    : port_map_(std::move(port_map)),
      sampled_(sampled_bindings(port_map_)),
      inputs_(inputs),
      ties_(std::move(ties)),
      sample_(sampled_.size(), 'Z') {
  for (const HarnessPin& pin : port_map_.pins) {
    idle_outputs_ |= pin.into_design           ? 0
                     : port_map_.has(pin.name) ? pin.bits.mask()
                                               : pin.bits.place(pin.idle);
  }
  update();
}

const HarnessPin& PinLevels::pin_where(std::string HarnessPin::*member,
                                       const std::string& value) const {
  return *std::find_if(port_map_.pins.begin(), port_map_.pins.end(),
                       [&](const HarnessPin& pin) { return pin.*member == value; });
}

void PinLevels::update() {
  outputs_ = idle_outputs_;
  undefined_ = 0;
  for (std::size_t at = 0; at < sampled_.size(); ++at) {
    const Binding& binding = sampled_[at];
    const HarnessPin& pin = port_map_.pins[binding.pin];
    const char level = sample_[at];
    const bool is_high = level == '1' || level == 'H';
    const bool is_driven = is_high || level == '0' || level == 'L';
    bool reading = (is_driven ? is_high : port_map_.floats_high(binding)) != binding.inverted;
    // On an inout, the design's pull shows only while the far side lets go.
    if (pin.kind == HarnessPin::Kind::Pull && port_map_.ports[binding.port].is_input) {
      reading = reading && pin_where(&HarnessPin::name, pin.line).bits.high(inputs_);
    }
    const Pins bit = pin.bits.place(Pins{1} << binding.pin_bit);
    outputs_ &= reading ? ~Pins{0} : ~bit;
    undefined_ |= is_driven || level == 'Z' ? 0 : bit;
  }
}

char PinLevels::level_for(const Binding& binding) const {
  const HarnessPin& pin = port_map_.pins[binding.pin];
  bool level = (pin.bits.get(inputs_) >> binding.pin_bit & 1) != 0;
  if (pin.kind == HarnessPin::Kind::Line && port_map_.ports[binding.port].is_output) {
    return level ? 'H' : '0';
  }
  if (pin.kind == HarnessPin::Kind::Line) {
    level = level && !pin_where(&HarnessPin::line, pin.name).bits.high(outputs_);
  } else if (pin.kind != HarnessPin::Kind::Plain) {
    level = pin.kind == HarnessPin::Kind::Clock || reset_;
  }
  return level != binding.inverted ? '1' : '0';
}

PortValue PinLevels::drive(std::size_t port) const {
  const DesignPort& declared = port_map_.ports[port];
  const auto tie = ties_.find(port);
  const char spare = !declared.is_output ? '0' : port_map_.bits_bound(port) == 0 ? 'H' : 'Z';
  PortValue value = tie != ties_.end() ? tie->second : PortValue(declared.width, spare);
  for (const Binding& binding : port_map_.bindings) {
    if (binding.port == port && port_map_.pins[binding.pin].into_design) {
      value[binding.port_bit] = level_for(binding);
    }
  }
  return value;
}

}  // namespace ledtwin::sim
