#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "sim/core/chain_wiring.hpp"

namespace ledtwin::sim {

// A chain of golden models. `Adapter` names the model's class as `Golden`, and converts with the
// static functions inputs(Pins), pins(Outputs) and state(Golden).
template <typename Adapter>
class ModelChain : public Model {
 public:
  using Golden = typename Adapter::Golden;

  // Left alone, the settled chain repeats itself every `idle_period`, if that is given.
  ModelChain(const Chip& chip, const ModelOptions& options, const typename Golden::Config& config,
             Time idle_period = {})
      : Model(options.length),
        idle_period_(idle_period),
        wiring_(chip),
        bus_(options.bus),
        sense_(options.length),
        each_(options.length) {
    Pins bus = bus_;
    for (Pins& outputs : each_) {
      chips_.emplace_back(config, Adapter::inputs(bus));
      outputs = Adapter::pins(chips_.back().outputs());
      bus = wiring_.downstream(bus, outputs);
    }
    wiring_.group(each_, mutable_outputs());
  }

  // One pass is enough: at a clock edge a model samples the data from before that instant.
  void set_bus(Pins bus) override {
    bus_ = bus;
    for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
      drive(chip, bus);
      bus = wiring_.downstream(bus, each_[chip]);
    }
    publish();
  }

  void set_sense(std::size_t chip, Pins sense) override {
    sense_[chip] = sense;
    for (std::size_t at = chip; at < std::min(chip + 2, chips_.size()); ++at) {
      drive(at, at == 0 ? bus_ : wiring_.downstream(bus_, each_[at - 1]));
    }
    publish();
  }

  bool run(Time limit) override {
    Time next = refmodel::never;
    for (const Golden& chip : chips_) {
      next = std::min(next, chip.next_event());
    }
    if (next <= limit - leapt_) {
      skip_to(next + leapt_);
      return true;
    }
    set_now(limit);
    for (Golden& chip : chips_) {
      chip.advance_to(limit - leapt_);
    }
    return false;
  }

  void skip_to(Time time) override {
    set_now(time);
    for (std::size_t chip = 0; chip < chips_.size(); ++chip) {
      chips_[chip].advance_to(time - leapt_);
      read_outputs(chip);
    }
    publish();
  }

  void leap_towards(Time limit) override {
    if (idle_period_ != Time::zero()) {
      const Time leap = (limit - now()) / idle_period_ * idle_period_;
      leapt_ += leap;
      set_now(now() + leap);
    }
  }

  ChipState state(std::size_t chip) const override { return Adapter::state(chips_.at(chip)); }

 protected:
  const std::vector<Golden>& chips() const { return chips_; }

  void drive(std::size_t chip, Pins bus) {
    chips_[chip].set_inputs(now() - leapt_, Adapter::inputs(bus | sense_[chip]));
    read_outputs(chip);
  }

 private:
  void read_outputs(std::size_t chip) {
    const Pins pins = Adapter::pins(chips_[chip].outputs());
    moved_ = std::exchange(each_[chip], pins) != pins || moved_;
  }

  void publish() {
    if (std::exchange(moved_, false)) {
      wiring_.group(each_, mutable_outputs());
    }
  }

  Time idle_period_;
  Time leapt_{};  // the models' clocks are behind by this
  ChainWiring wiring_;
  Pins bus_;
  std::vector<Pins> sense_;
  std::vector<Pins> each_;
  bool moved_ = false;
  std::vector<Golden> chips_;
};

// The part of ChipState that the multiplexed chips have in common.
template <typename Golden>
ChipState multiplexed_state(const Golden& chip) {
  ChipState state{.slots_per_frame = chip.slots_per_frame(),
                  .awake = chip.registers().awake(),
                  .display_test = chip.registers().display_test(),
                  .external_clock = chip.registers().external_clock()};
  const auto lit = chip.lit();
  const auto duty = chip.duty();
  std::copy(lit.begin(), lit.end(), state.lit.begin());
  std::copy(duty.begin(), duty.end(), state.level.begin());
  return state;
}

}  // namespace ledtwin::sim
