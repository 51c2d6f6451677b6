#include "ledtwin/refmodel/parts/as111x.hpp"

#include <algorithm>

namespace ledtwin::refmodel {

As111x::As111x(KeyInputs key_inputs, const Config& config, const FamilyInputs& initial)
    : key_inputs_(key_inputs),
      config_(config),
      inputs_(initial),
      ticks_(config.oscillator),
      filter_(config.spike_filter, {initial.scl, initial.sda}),
      straps_(config.strap_probe) {}

void As111x::advance_to(Time t) {
  detail::require_forwards(now_, t);
  while (true) {
    const Time due = std::min(straps_.next_sample(), filter_.next_due());
    if (due > t || due == never) {
      break;
    }
    run_oscillator_to(due);
    if (due == straps_.next_sample()) {
      straps_.sample(inputs_.sense.key_a);
    } else {
      accept_bus_edge();
      accept_unfiltered_edges();
    }
  }
  run_oscillator_to(t);
}

void As111x::set_family_inputs(Time t, const FamilyInputs& inputs) {
  advance_to(t);
  if (inputs_.reset_n && !inputs.reset_n) {
    reset();
  }
  inputs_ = inputs;
  filter_.set_pins(t, {inputs.scl, inputs.sda});
  accept_unfiltered_edges();
}

Time As111x::next_event() const {
  const Time due = std::min(straps_.next_sample(), filter_.next_due());
  if (!scanning() || display_.registers().external_clock()) {
    return due;
  }
  const ScanEngine& scan = display_.scan();
  const int steps =
      scan.in_key_slot() ? keypad_.steps_to_output_change(display_) : scan.steps_to_pulse_edge();
  return std::min(due, ticks_.time_of_next(steps));
}

bool As111x::pass_over_to(Time t) {
  detail::require_forwards(now_, t);
  if (straps_.next_sample() != never || filter_.next_due() != never) {
    return false;
  }
  now_ = t;
  ticks_.take_until(t);
  return true;
}

void As111x::accept_unfiltered_edges() {
  while (filter_.holds_edge() && (i2c_.high_speed() || config_.spike_filter == Time{0})) {
    accept_bus_edge();
  }
}

void As111x::accept_bus_edge() {
  const I2cLines before = filter_.accepted();
  filter_.accept_oldest();
  if (!inputs_.reset_n) {
    return;
  }
  const I2cLines lines = filter_.accepted();
  const I2cTarget::Request request = i2c_.follow(before, lines, address());
  switch (request.kind) {
    case I2cTarget::Request::Kind::Write:
      write_register(request.reg, request.data);
      break;
    case I2cTarget::Request::Kind::Fetch:
      i2c_.supply(fetch_register(request.reg));
      break;
    case I2cTarget::Request::Kind::Stop:
      display_.end_transfer();
      keypad_.follow_restart(display_.scan());
      break;
    case I2cTarget::Request::Kind::None:
      break;
  }
  if (display_.registers().external_clock() && lines.scl && !before.scl) {
    run_steps(1);
  }
}

void As111x::write_register(std::uint8_t reg, std::uint8_t data) {
  display_.write(reg, data);
  if (!display_.registers().self_addressing()) {
    straps_.cancel();
  } else if (reg == As1117Registers::SelfAddressing) {
    straps_.request();
  }
  straps_.follow_shutdown(now_, display_.registers().awake());
  if (straps_.running()) {
    display_.restart_scan();
  }
  keypad_.follow_restart(display_.scan());
}

std::uint8_t As111x::fetch_register(std::uint8_t reg) {
  if (reg == As1115Registers::KeysB && key_inputs_ == KeyInputs::One) {
    return 0;  // as any unmapped address does
  }
  if (reg == As1117Registers::Keys || reg == As1115Registers::KeysB) {
    keypad_.release_irq();
  }
  return display_.registers().read(reg, inputs_.sense.rset_open, inputs_.sense.rset_short);
}

void As111x::reset() {
  i2c_ = {};
  straps_.cancel();
  display_.reset();
  keypad_ = {};
}

void As111x::run_oscillator_to(Time t) {
  now_ = t;
  const std::uint64_t steps = ticks_.take_until(t);
  if (steps > 0 && !display_.registers().external_clock()) {
    run_steps(steps);
  }
}

// The inputs are constant here. An LED test and the debouncer both come to rest within a bounded
// number of slots, and from then on whole frames are skipped at once.
void As111x::run_steps(std::uint64_t steps) {
  const ScanEngine& scan = display_.scan();
  const As111xSense& sense = inputs_.sense;
  while (steps > 0 && scanning()) {
    if (scan.at_frame_start() && keypad_.settled(display_, sense)) {
      steps -= display_.skip_frames(steps);
      if (steps == 0) {
        break;
      }
    }
    const int most =
        scan.in_key_slot() ? As111xKeypad::steps_to_sample(scan) : scan.steps_to_slot_end();
    const auto taken = static_cast<int>(std::min<std::uint64_t>(steps, most));
    keypad_.before_steps(display_, taken, sense);
    display_.advance_in_slot(taken, sense.led_open, sense.led_short);
    keypad_.after_steps(display_);
    steps -= taken;
  }
}

}  // namespace ledtwin::refmodel
