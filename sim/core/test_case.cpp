#include "sim/core/test_case.hpp"

#include <algorithm>
#include <sstream>

#include "sim/core/vcd_writer.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

Chip without_feedback(Chip chip) {
  chip.open_drain_pull = 0;
  return chip;
}

Pins first_inputs(const Chip& chip) {
  return chip.idle_bus | (chip.sense == nullptr ? 0 : chip.sense({}, ~Pins{0}));
}

}  // namespace

Trial::Socket::Socket(const Chip& chip, const Build& build, const RunOptions& options,
                      Heartbeat& heartbeat)
    : Device(1),
      edge_order_(chip.edge_order),
      sense_mask_(chip.mask(Role::Sense)),
      own_mask_(chip.mask(Role::Own)),
      harness_(build, options, first_inputs(chip), true, heartbeat) {
  read_outputs();
  if (chip.sense != nullptr) {
    apply(sense_mask_, chip.sense({}, harness_.outputs()));
  }
}

void Trial::Socket::set_bus(Pins bus) {
  for (const Pins edges : edge_order_) {
    apply(edges, bus);
  }
  apply(~sense_mask_, bus);
}

void Trial::Socket::set_sense(std::size_t /*chip*/, Pins sense) {
  apply(sense_mask_, sense);
}

bool Trial::Socket::run(Time limit) {
  const bool moved = harness_.run(limit);
  set_now(harness_.now());
  read_outputs();
  return moved;
}

void Trial::Socket::apply(Pins mask, Pins levels) {
  if (const Pins changed = (harness_.inputs() ^ levels) & mask; changed != 0) {
    harness_.set_inputs(harness_.inputs() ^ changed);
    read_outputs();
  }
}

void Trial::Socket::read_outputs() {
  mutable_outputs()[host_group] = harness_.outputs() & ~own_mask_;
  mutable_outputs()[chip_group(0)] = harness_.outputs() & own_mask_;
}

Trial::Trial(const Chip& chip, const Build& build, const RunOptions& options, Hertz bus_clock,
             Heartbeat& heartbeat)
    : chip_(chip),
      bench_chip_(without_feedback(chip)),
      wiring_(build.wiring),
      bus_clock_(bus_clock),
      clock_period_(wiring_.has("sys_clk") ? period_of(options.clock) : Time::zero()),
      socket_(chip, build, options, heartbeat),
      bench_(bench_chip_, socket_, chip.idle_bus),
      rig_(bench_, chip.idle_bus) {
  bench_.attach(*this);
  // For a design that counts out a power-on reset or clears its RAM.
  wait(std::chrono::milliseconds(1));
}

Time Trial::bus_period() const {
  constexpr std::int64_t grain = 4;
  return Time(((std::pico::den + bus_clock_ - 1) / bus_clock_ + grain - 1) / grain * grain);
}

Time Trial::relaxed_period(Time shortest) const {
  return std::max({shortest, 2 * bus_period(), 24 * clock_period_});
}

void Trial::sent(std::string text) {
  if (std::exchange(step_is_over_, false)) {
    sent_.clear();
    forget_before(now() - std::chrono::microseconds(10));
  }
  sent_.push_back(std::move(text));
}

void Trial::change_panel(std::string description, std::function<void(Panel&)> change) {
  sent(std::move(description));
  rig_.schedule({now(), 0, std::move(change)});
}

void Trial::forget_before(Time time) {
  while (trace_.size() > 1 && trace_[1].time <= time) {
    trace_.pop_front();
  }
  trace_.front().time = std::max(trace_.front().time, time);
}

std::string Trial::describe_sent() const {
  constexpr std::ptrdiff_t most = 24;
  const bool is_cut = std::ssize(sent_) > most;
  return sent_.empty() ? "nothing since power-up"
                       : fmt::format("{}{}", is_cut ? "..., " : "",
                                     fmt::join(is_cut ? sent_.end() - most : sent_.begin(),
                                               sent_.end(), ", "));
}

std::string Trial::waveform() const {
  constexpr std::size_t most_samples = 4000;
  std::ostringstream text;
  VcdWriter writer(text, chip_, "design", 1);
  for (std::size_t at = trace_.size() - std::min(trace_.size(), most_samples); at < trace_.size();
       ++at) {
    for (const std::size_t group : {host_group, chip_group(0)}) {
      writer.probe().inputs_changed(trace_[at].time, group, trace_[at].inputs);
      writer.probe().outputs_changed(trace_[at].time, group, trace_[at].outputs);
    }
  }
  writer.mark(now());
  return text.str();
}

void Trial::inputs_changed(Time time, std::size_t group, Pins pins) {
  inputs_[group] = pins;
  record(time);
}

void Trial::outputs_changed(Time time, std::size_t group, Pins pins) {
  outputs_[group] = pins;
  record(time);
}

void Trial::record(Time time) {
  const Pins outputs = outputs_[0] | outputs_[1];
  const Pins pulled = (outputs & chip_.open_drain_pull) != 0 ? chip_.open_drain_input : 0;
  if (!trace_.empty() && trace_.back().time == time) {
    trace_.pop_back();
  }
  trace_.push_back({time, (inputs_[0] | inputs_[1]) & ~pulled, outputs});
}

std::string round_time(Time time) {
  Time grain(1);
  while (std::chrono::abs(time) >= 1000 * grain) {
    grain *= 10;
  }
  return time == Time::zero() ? "0" : format_time((time + grain / 2) / grain * grain);
}

}  // namespace ledtwin::sim::conform
