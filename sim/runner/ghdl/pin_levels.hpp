#pragma once

#include "sim/runner/ties.hpp"

namespace ledtwin::sim {

// Turns the harness's words into the levels of a VHDL design's ports, and back, as the port map
// says. Levels are the letters of std_logic.
class PinLevels {
 public:
  PinLevels(PortMap port_map, Pins inputs, TieValues ties);

  const PortMap& port_map() const { return port_map_; }

  void set_reset(bool active) { reset_ = active; }
  void set_inputs(Pins levels) { inputs_ = levels; }
  void set_tie(std::size_t port, const PortValue& value) { ties_[port] = value; }
  // A level for each of sampled_bindings().
  void set_sample(std::string_view sample) { sample_ = sample; }

  // Works out the outputs from the sample and the inputs.
  void update();
  Pins outputs() const { return outputs_; }
  Pins undefined_outputs() const { return undefined_; }

  // What the harness drives the port with.
  PortValue drive(std::size_t port) const;

 private:
  const HarnessPin& pin_where(std::string HarnessPin::*member, const std::string& value) const;
  char level_for(const Binding& binding) const;

  PortMap port_map_;
  std::vector<Binding> sampled_;
  Pins idle_outputs_ = 0;  // of the pins that the design lacks; the others' bits are 1
  bool reset_ = false;
  Pins inputs_;
  TieValues ties_;
  std::string sample_;
  Pins outputs_ = 0;
  Pins undefined_ = 0;
};

}  // namespace ledtwin::sim
