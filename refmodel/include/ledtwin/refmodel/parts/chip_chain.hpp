#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

// Chips of one kind on one host's bus, with chip 0 next to the host.
//
// Nothing is fed back: the caller resolves SDA, and works out each chip's sense inputs. Every call
// that drives or advances a chip returns whether an output changed.
//
// `Chip::ChainPins` gives the pins' roles, as pointers to members of Inputs and Outputs:
//
//   bus                    inputs that come from the host; all the others are sense inputs
//   wired_or               open-drain outputs that are tied together
//   serial_out, serial_in  in a daisy chain, the output that feeds the next chip's bus input
template <typename Chip>
class ChipChain {
 public:
  using Config = typename Chip::Config;
  using Inputs = typename Chip::Inputs;
  using Outputs = typename Chip::Outputs;

  // One chip for each configuration. Throws std::invalid_argument if there is none.
  ChipChain(const std::vector<Config>& configs, Inputs initial) {
    if (configs.empty()) {
      throw std::invalid_argument("a chain needs at least one chip");
    }
    for (const Config& config : configs) {
      outputs_.push_back(chips_.emplace_back(config, initial).outputs());
      pass_serial_data(outputs_.back(), initial);
    }
  }

  bool advance_to(Time t) {
    bool changed = false;
    for (std::size_t index = 0; index < size(); ++index) {
      chips_[index].advance_to(t);
      changed |= read_outputs(index);
    }
    return changed;
  }

  // Applies the bus pins of `bus`; each chip keeps its sense inputs. One pass settles the chain,
  // because at a clock edge a chip samples the data from before that instant.
  bool set_bus(Time t, Inputs bus) {
    bool changed = false;
    for (std::size_t index = 0; index < size(); ++index) {
      changed |= drive(t, index, bus);
      pass_serial_data(outputs_[index], bus);
    }
    return changed;
  }

  // Applies the sense pins of `sense` to one chip, and passes its serial output on. Chips that
  // this does not reach stay at their time.
  bool set_sense(Time t, std::size_t index, const Inputs& sense) {
    Chip& target = chips_.at(index);
    target.set_inputs(t, with_bus_pins(sense, target.inputs()));
    bool changed = read_outputs(index);
    if (daisy_chained && index + 1 < size()) {
      Inputs bus = chips_[index + 1].inputs();
      pass_serial_data(outputs_[index], bus);
      changed |= drive(t, index + 1, bus);
    }
    return changed;
  }

  // Applies the bus pins of `bus` to one chip alone, as if it were out of the chain. The next
  // set_bus() joins it up again. `index` is not checked.
  bool drive(Time t, std::size_t index, const Inputs& bus) {
    drive_unread(t, index, bus);
    return read_outputs(index);
  }

  // The same, but outputs() is stale until the next set_bus(), which reports any change.
  void drive_unread(Time t, std::size_t index, const Inputs& bus) {
    Chip& target = chips_[index];
    target.set_inputs(t, with_bus_pins(target.inputs(), bus));
  }

  // For one chip that repeats itself; see parts/idle_time.hpp.
  void pass_over_to(Time t, std::size_t index) { chips_.at(index).pass_over_to(t); }

  // The next event of any chip.
  Time next_event() const {
    Time earliest = never;
    for (const Chip& each : chips_) {
      earliest = std::min(earliest, each.next_event());
    }
    return earliest;
  }

  Time now() const { return chips_.front().now(); }
  std::size_t size() const { return chips_.size(); }
  const std::vector<Chip>& chips() const { return chips_; }
  // Each chip's own.
  const std::vector<Outputs>& outputs() const { return outputs_; }

  // What the host sees: the far chip's serial output and the wired-OR pins. The rest is default.
  Outputs shared_outputs() const {
    Outputs shared;
    if constexpr (daisy_chained) {
      shared.*Roles::serial_out = outputs_.back().*Roles::serial_out;
    }
    for (const Outputs& own : outputs_) {
      std::apply([&](auto... pin) { ((shared.*pin |= own.*pin), ...); }, Roles::wired_or);
    }
    return shared;
  }

 private:
  using Roles = typename Chip::ChainPins;

  static constexpr bool daisy_chained = requires { Roles::serial_in; };

  static Inputs with_bus_pins(Inputs inputs, const Inputs& bus) {
    std::apply([&](auto... pin) { ((inputs.*pin = bus.*pin), ...); }, Roles::bus);
    return inputs;
  }

  static void pass_serial_data(const Outputs& from, Inputs& to) {
    if constexpr (daisy_chained) {
      to.*Roles::serial_in = from.*Roles::serial_out;
    }
  }

  bool read_outputs(std::size_t index) {
    const Outputs present = chips_[index].outputs();
    const bool changed = present != outputs_[index];
    outputs_[index] = present;
    return changed;
  }

  std::vector<Chip> chips_;
  std::vector<Outputs> outputs_;
};

}  // namespace ledtwin::refmodel
