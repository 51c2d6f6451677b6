// What the AS1115 and AS1117 share: an I2C target and a keypad around the display core.
//
// `sda` is the level on the bus, the chip's own pull included; the bus classes close that loop.
//
// At power-up the chip is shut down, answers at address 0x00, and every register is zero except
// the keys, which read 0xFF.
//
// Outside high-speed mode, an edge of `scl` or `sda` at time t acts at t + spike_filter + 2 ps,
// unless the line changes back before then. So a pulse of exactly spike_filter is ignored. Timed
// events of one instant run in this order: oscillator tick, strap sample, bus edge.
//
// Not modelled: segment current (see power.hpp), comparator thresholds, rise and fall times.
// Bus timing is not checked.
#pragma once

#include <array>
#include <cstdint>

#include "ledtwin/refmodel/oscillator.hpp"
#include "ledtwin/refmodel/panel.hpp"
#include "ledtwin/refmodel/parts/as111x_display.hpp"
#include "ledtwin/refmodel/parts/as111x_keypad.hpp"
#include "ledtwin/refmodel/parts/i2c_target.hpp"
#include "ledtwin/refmodel/parts/spike_filter.hpp"
#include "ledtwin/refmodel/parts/strap_probe.hpp"
#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

// A chip adds its own Inputs, with set_inputs(), inputs() and registers().
class As111x {
 public:
  static constexpr std::int64_t typical_steps_per_second = 112'000;

  struct Config {
    Oscillator oscillator = Oscillator::from_rate(typical_steps_per_second);
    Time spike_filter = std::chrono::nanoseconds(50);  // zero: edges act at once
    Time strap_probe = std::chrono::microseconds(1);   // for each of the two straps

    bool operator==(const Config&) const = default;
  };

  // The inputs of both chips together. One that a chip lacks stays high.
  struct FamilyInputs {
    bool scl = true;
    bool sda = true;
    bool reset_n = true;
    As111xSense sense;

    bool operator==(const FamilyInputs&) const = default;
  };

  struct Outputs {
    bool sda_pull = false;
    bool irq_pull = false;
    std::uint8_t seg = 0;
    std::uint8_t dig_n = 0xFF;

    bool operator==(const Outputs&) const = default;
  };

  // Runs every timed event at or before `t`. Throws std::invalid_argument if `t` is before now().
  void advance_to(Time t);
  // No output changes before this time unless an input does.
  Time next_event() const;
  // The same promise for `sda_pull` alone.
  Time next_bus_event() const { return filter_.next_due(); }
  // Moves to `t` as if the oscillator had made no step; see parts/idle_time.hpp. Returns false, and
  // stays, while another timed event is pending.
  bool pass_over_to(Time t);

  Time now() const { return now_; }
  Outputs outputs() const {
    return {i2c_.sda_pull(), keypad_.irq_pull(), seg(), display_.scan().dig_n()};
  }
  const Config& config() const { return config_; }
  std::uint8_t address() const { return straps_.address(); }
  std::uint8_t pointer() const { return i2c_.pointer(); }
  bool high_speed() const { return i2c_.high_speed(); }

  // What each digit shows, after decoding, scan limit, shutdown, tests and the blink phase.
  std::array<std::uint8_t, 8> lit() const { return display_.lit(); }
  // The fraction of its slot for which each digit is on, blinking aside; 0 if it is not scanned.
  std::array<double, 8> duty() const { return display_.duty(); }
  // The two key slots included.
  int slots_per_frame() const { return display_.scan().slots_per_frame(); }

  bool operator==(const As111x&) const = default;

 protected:
  enum class KeyInputs { One, Two };

  As111x(KeyInputs key_inputs, const Config& config, const FamilyInputs& initial);

  void set_family_inputs(Time t, const FamilyInputs& inputs);
  const FamilyInputs& family_inputs() const { return inputs_; }
  const As111xDisplay& display() const { return display_; }

 private:
  void accept_bus_edge();
  void accept_unfiltered_edges();
  void write_register(std::uint8_t reg, std::uint8_t data);
  std::uint8_t fetch_register(std::uint8_t reg);
  void reset();

  // The strap probe borrows the segment lines, and the scan waits for it.
  bool scanning() const { return display_.scanning() && !straps_.running(); }
  std::uint8_t seg() const {
    return straps_.running() ? Keyscan::drive_for(straps_.line()) : keypad_.seg(display_.scan());
  }
  void run_oscillator_to(Time t);
  void run_steps(std::uint64_t steps);

  KeyInputs key_inputs_;
  Config config_;
  Time now_{0};
  FamilyInputs inputs_;
  TickCounter ticks_;
  SpikeFilter filter_;
  I2cTarget i2c_;
  StrapProbe straps_;
  As111xDisplay display_;
  As111xKeypad keypad_;
};

}  // namespace ledtwin::refmodel
