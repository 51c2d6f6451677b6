#include "ledtwin/refmodel/as1117.hpp"

#include <algorithm>

namespace ledtwin::refmodel {

As1117::As1117() : As1117(Config{}) {}

As1117::As1117(const Config& config) : As1117(config, Inputs{}) {}

As1117::As1117(const Config& config, const Inputs& initial)
    : config_(config),
      inputs_(initial),
      ticks_(config.oscillator),
      filter_(config.spike_filter, {initial.scl, initial.sda}),
      straps_(config.strap_probe) {
  update_scan();
}

void As1117::advance_to(Time t) {
  detail::require_forwards(now_, t);
  while (true) {
    const Time due = std::min(straps_.next_sample(), filter_.next_due());
    if (due > t || due == never) {
      break;
    }
    run_oscillator_to(due);
    if (due == straps_.next_sample()) {
      straps_.sample(inputs_.key);
    } else {
      accept_bus_edge();
      accept_unfiltered_edges();
    }
  }
  run_oscillator_to(t);
}

void As1117::set_inputs(Time t, const Inputs& inputs) {
  advance_to(t);
  if (inputs_.reset_n && !inputs.reset_n) {
    reset();
  }
  inputs_ = inputs;
  filter_.set_pins(t, {inputs.scl, inputs.sda});
  accept_unfiltered_edges();
}

Time As1117::next_event() const {
  const Time due = std::min(straps_.next_sample(), filter_.next_due());
  if (!scanning() || registers_.external_clock()) {
    return due;
  }
  return std::min(due, ticks_.time_of_next(steps_to_output_change()));
}

void As1117::accept_unfiltered_edges() {
  while (filter_.holds_edge() && (i2c_.high_speed() || config_.spike_filter == Time{0})) {
    accept_bus_edge();
  }
}

void As1117::accept_bus_edge() {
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
      fetch_register(request.reg);
      break;
    case I2cTarget::Request::Kind::Stop:
      end_transfer();
      break;
    case I2cTarget::Request::Kind::None:
      break;
  }
  if (registers_.external_clock() && lines.scl && !before.scl) {
    run_steps(1);
  }
}

void As1117::write_register(std::uint8_t reg, std::uint8_t data) {
  registers_.write(reg, data);
  if (reg == As1117Registers::Feature) {
    sync_at_stop_ = registers_.sync();
  }
  if (reg == As1117Registers::Test || registers_.in_reset()) {
    led_test_.abandon();
  }
  if (!registers_.blink()) {
    blink_.clear();
  }
  if (!registers_.self_addressing()) {
    straps_.cancel();
  } else if (reg == As1117Registers::SelfAddressing) {
    straps_.request();
  }
  straps_.follow_shutdown(now_, registers_.awake());
  update_scan();
}

void As1117::fetch_register(std::uint8_t reg) {
  i2c_.supply(registers_.read(reg, inputs_.rset_open, inputs_.rset_short));
  if (reg == As1117Registers::Keys) {
    irq_ = false;
  }
}

void As1117::end_transfer() {
  if (sync_at_stop_) {
    sync_at_stop_ = false;
    blink_.clear();
    restart_scan();
    update_scan();
  }
}

void As1117::reset() {
  i2c_ = {};
  registers_.reset();
  keyscan_ = {};
  led_test_.abandon();
  blink_.clear();
  straps_.cancel();
  sync_at_stop_ = false;
  irq_ = false;
  update_scan();
}

}  // namespace ledtwin::refmodel
