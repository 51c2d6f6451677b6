#include <algorithm>
#include <optional>
#include <stdexcept>

#include "ledtwin/refmodel/chain.hpp"
#include "ledtwin/refmodel/parts/idle_time.hpp"

namespace ledtwin::refmodel {
namespace {

constexpr int most_chips_on_a_bus = 4;

template <typename Count>
Count checked_chip_count(Count chips) {
  if (chips < 1 || chips > most_chips_on_a_bus) {
    throw std::invalid_argument("an I2C bus takes one to four chips");
  }
  return chips;
}

As1117::Inputs bus_pins(const As1117BusInputs& host) {
  return {.scl = host.scl, .sda = host.sda, .reset_n = host.reset_n};
}

As1115::Inputs bus_pins(const As1115BusInputs& host) {
  return {.scl = host.scl, .sda = host.sda};
}

}  // namespace

template <typename Chip, typename BusInputs>
As111xBus<Chip, BusInputs>::As111xBus(int chips, const As111x::Config& config)
    : As111xBus(std::vector(checked_chip_count(chips), config)) {}

template <typename Chip, typename BusInputs>
As111xBus<Chip, BusInputs>::As111xBus(const std::vector<As111x::Config>& configs)
    : As111xBus(configs, Inputs{}) {}

template <typename Chip, typename BusInputs>
As111xBus<Chip, BusInputs>::As111xBus(const std::vector<As111x::Config>& configs,
                                      const Inputs& initial)
    : inputs_(initial),
      chain_(configs, bus_pins(initial)),
      panels_(checked_chip_count(configs.size())) {}

// The chips affect each other only through SDA, so each can run alone up to the next bus event.
template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::advance_to(Time t) {
  detail::require_forwards(now(), t);
  Time stop;
  do {
    stop = t;
    for (const Chip& each : chain_.chips()) {
      stop = std::min(stop, each.next_bus_event());
    }
    for (std::size_t index = 0; index < size(); ++index) {
      follow_scan_until(stop, index);
    }
    if (chain_.advance_to(stop)) {
      settle();
    }
  } while (stop < t);
}

template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::set_inputs(Time t, const Inputs& inputs) {
  advance_to(t);
  inputs_ = inputs;
  settle();
}

template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::set_panel(Time t, std::size_t index, const Panel& panel) {
  Panel& fitted = panels_.at(index);
  advance_to(t);
  fitted = panel;
  settle();
}

template <typename Chip, typename BusInputs>
auto As111xBus<Chip, BusInputs>::outputs() const -> Outputs {
  const As111x::Outputs shared = chain_.shared_outputs();
  return {shared.sda_pull, shared.irq_pull};
}

// One chip and its panel, for pass_idle_time().
template <typename Chip, typename BusInputs>
class As111xBus<Chip, BusInputs>::IdleChip {
 public:
  IdleChip(As111xBus& bus, std::size_t index) : bus_(bus), index_(index) {}

  void step_to(Time t) {
    bus_.step_scan_until(t, index_);
    bus_.chain_.drive(t, index_, chip().inputs());
    bus_.update_sense(index_);
  }
  void mark() { marked_ = chip(); }
  bool is_as_marked() const { return marked_ && repeats(chip(), *marked_); }
  void pass_over_to(Time t, std::uint64_t /*periods*/) { bus_.chain_.pass_over_to(t, index_); }

 private:
  const Chip& chip() const { return bus_.chip(index_); }

  As111xBus& bus_;
  std::size_t index_;
  std::optional<Chip> marked_;
};

// Lets one chip's panel answer each of its events before `t`.
template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::follow_scan_until(Time t, std::size_t index) {
  if (!panels_[index].answers_outputs()) {
    return;
  }
  constexpr std::uint64_t steps_per_slot = 16;
  IdleChip idle(*this, index);
  pass_idle_time(idle, {chip(index).config().oscillator, steps_per_slot}, chip(index).now(), t);
  step_scan_until(t, index);
}

template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::step_scan_until(Time t, std::size_t index) {
  const Chip& scanned = chip(index);
  for (Time event = scanned.next_event(); event < t; event = scanned.next_event()) {
    if (chain_.drive(event, index, scanned.inputs())) {
      update_sense(index);
    }
  }
}

template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::update_sense(std::size_t index) {
  const As111x::Outputs& driven = chain_.outputs()[index];
  const As111xSense sense = sense_as111x(panels_[index], driven.seg, driven.dig_n);
  chain_.set_sense(chip(index).now(), index, Chip::from_family({.sense = sense}));
}

// In high-speed mode a chip answers an edge at once, which takes another round.
template <typename Chip, typename BusInputs>
void As111xBus<Chip, BusInputs>::settle() {
  Inputs on_the_wire = inputs_;
  do {
    for (std::size_t index = 0; index < size(); ++index) {
      update_sense(index);
    }
    on_the_wire.sda = sda();
  } while (chain_.set_bus(now(), bus_pins(on_the_wire)));
}

template class As111xBus<As1115, As1115BusInputs>;
template class As111xBus<As1117, As1117BusInputs>;

As1117Bus::Wiring As1117Bus::Wiring::strapped_to(int address) {
  return {.closed_keys = straps_for(address)};
}

As1117Bus::Wiring::operator Panel() const {
  Panel converted{.keys = closed_keys, .rset_open = rset_open, .rset_short = rset_short};
  for (int digit = 0; digit < digit_count; ++digit) {
    converted.open_leds |= std::uint64_t{open_leds[digit]} << 8 * digit;
    converted.shorted_leds |= std::uint64_t{shorted_leds[digit]} << 8 * digit;
  }
  return converted;
}

}  // namespace ledtwin::refmodel
