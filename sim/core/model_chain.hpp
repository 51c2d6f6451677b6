#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "ledtwin/refmodel/parts/chip_chain.hpp"
#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// The golden models' chain as a Device. `Adapter` names the model's class as `Golden`, and converts
// with the static functions inputs(Pins), pins(Outputs) and state(Golden).
template <typename Adapter>
class ModelChain : public Model {
 public:
  using Golden = typename Adapter::Golden;

  // Left alone, the settled chain repeats itself every `idle_period`, if that is given.
  ModelChain(const Chip& chip, const ModelOptions& options, const typename Golden::Config& config,
             Time idle_period = {})
      : Model(options.length),
        idle_period_(idle_period),
        own_(chip.mask(Role::Own)),
        chain_(std::vector(options.length, config), Adapter::inputs(options.bus)) {
    publish(true);
  }

  void set_bus(Pins bus) override { publish(chain_.set_bus(model_time(), Adapter::inputs(bus))); }

  void set_sense(std::size_t chip, Pins sense) override {
    publish(chain_.set_sense(model_time(), chip, Adapter::inputs(sense)));
  }

  bool run(Time limit) override {
    const Time next = chain_.next_event();
    const bool stops = next <= limit - leapt_;
    ModelChain::skip_to(stops ? next + leapt_ : limit);
    return stops;
  }

  void skip_to(Time time) override {
    set_now(time);
    publish(chain_.advance_to(model_time()));
  }

  void leap_towards(Time limit) override {
    if (idle_period_ != Time::zero()) {
      const Time leap = (limit - now()) / idle_period_ * idle_period_;
      leapt_ += leap;
      set_now(now() + leap);
    }
  }

  ChipState state(std::size_t chip) const override { return Adapter::state(chips().at(chip)); }

 protected:
  const std::vector<Golden>& chips() const { return chain_.chips(); }

  // Drives one chip alone. Its outputs show after the next set_bus().
  void drive(std::size_t chip, Pins bus) {
    unpublished_ |= chain_.drive(model_time(), chip, Adapter::inputs(bus));
  }

 private:
  Time model_time() const { return now() - leapt_; }

  void publish(bool changed) {
    if (!std::exchange(unpublished_, false) && !changed) {
      return;
    }
    PinGroups& groups = mutable_outputs();
    groups[host_group] = Adapter::pins(chain_.shared_outputs()) & ~own_;
    for (std::size_t chip = 0; chip < length(); ++chip) {
      groups[chip_group(chip)] = Adapter::pins(chain_.outputs()[chip]) & own_;
    }
  }

  Time idle_period_;
  Time leapt_{};  // idle time that was skipped, and that the models have not seen
  Pins own_;
  bool unpublished_ = false;
  refmodel::ChipChain<Golden> chain_;
};

// The part of ChipState that the multiplexed chips have in common.
template <typename Golden>
ChipState multiplexed_state(const Golden& chip) {
  ChipState state{
      .slots_per_frame = chip.slots_per_frame(),
      .awake = chip.registers().awake(),
      .display_test = chip.registers().display_test(),
      .external_clock = chip.registers().external_clock(),
      .decoded_digits = chip.registers().decode_mode(),
      .scanned_digits = static_cast<std::uint8_t>((2U << chip.registers().scan_limit()) - 1)};
  const auto lit = chip.lit();
  const auto duty = chip.duty();
  std::copy(lit.begin(), lit.end(), state.lit.begin());
  std::copy(duty.begin(), duty.end(), state.level.begin());
  return state;
}

}  // namespace ledtwin::sim
