#include "hls/controllers/i2c_master.hpp"

#include <algorithm>
#include <array>
#include <chrono>

namespace ledtwin::hls {
namespace {

// In nanoseconds. The AS1117 wants Fast-mode's bus-free time at every higher rate too.
struct I2cMinimums {
  Hertz rate;
  int low;
  int high;
  int condition;
  int bus_free;
  int data_hold;  // not a minimum: it bridges SCL's falling edge
};

constexpr Hertz fast_mode = 400'000;
constexpr Hertz fast_mode_plus = 1'000'000;
constexpr std::array<I2cMinimums, 4> i2c_minimums = {{{100'000, 4700, 4000, 4700, 4700, 300},
                                                      {fast_mode, 1300, 600, 600, 1300, 300},
                                                      {fast_mode_plus, 500, 260, 260, 1300, 120},
                                                      {3'400'000, 160, 60, 160, 1300, 20}}};

// SDA is read as SCL falls, and what the synchroniser shows then is two cycles old.
constexpr std::int64_t synchronizer_cycles = 2;

constexpr int master_code = 0x09;

}  // namespace

I2cTiming I2cTiming::at(Hertz rate, Hertz clock) {
  const I2cMinimums& mode =
      *std::find_if(i2c_minimums.begin(), i2c_minimums.end(),
                    [&](const I2cMinimums& each) { return each.rate >= rate; });
  const auto cycles = [&](int ns) { return cycles_for(std::chrono::nanoseconds(ns), clock); };
  const std::int64_t hold = cycles(mode.data_hold);
  const BusPhases scl = BusPhases{.low = std::max(cycles(mode.low), hold + 1),
                                  .high = std::max(cycles(mode.high), synchronizer_cycles)}
                            .stretched_to(rate, clock);
  return {.scl = scl,
          .data_hold = hold,
          .condition = std::max(cycles(mode.condition), scl.high),
          .bus_free = cycles(mode.bus_free)};
}

I2cMaster::I2cMaster(Module& m, Sequence& s, const Pins& pins, Hertz rate, Hertz clock,
                     const Body& on_stuck_bus)
    : s_(s),
      pins_(pins),
      on_stuck_bus_(on_stuck_bus),
      timing_(I2cTiming::at(rate, clock)),
      before_high_speed_(rate > fast_mode_plus ? std::optional(I2cTiming::at(fast_mode, clock))
                                               : std::nullopt),
      sda_(m.synchronized("sda_level", pins.sda)),
      shifter_(m.reg("shifter", 9, "a byte and its acknowledge: out at the top, in at the bottom")),
      bits_left_(m.reg("bits_left", 4)),
      transfer_(s.routine("transfer", [&] { shift_byte("bit", timing_); })),
      start_(s.routine("start",
                       [&] {
                         start_condition("start", timing_);
                         s.call(transfer_);
                       })),
      stop_(s.routine("stop", [&] {
        low_phase("stop", timing_, 1);
        s.wait("stop_setup", timing_.condition);
        s.set(pins_.sda_pull, 0);
        s.wait("bus_free", timing_.bus_free);
      })) {
  const Value scl_was_pulled = m.delayed("scl_was_pulled", pins.scl_pull);
  const Value sda_was_pulled = m.delayed("sda_was_pulled", pins.sda_pull);
  const Value was_reset = m.delayed("was_reset", m.sys_rst());
  m.assert_that(was_reset || pins.scl_pull == scl_was_pulled || pins.sda_pull == sda_was_pulled,
                "SCL and SDA never change together");
  if (before_high_speed_) {
    master_code_ = s.routine("master_code", [&] {
      s.set(shifter_, hex(9, master_code << 1 | 1));
      start_condition("slow_start", *before_high_speed_);
      shift_byte("slow_bit", *before_high_speed_);
    });
  }
}

// From SCL's fall to its rise. `pull` is what SDA's driver does meanwhile.
void I2cMaster::low_phase(const std::string& name, const I2cTiming& timing, const Value& pull) {
  s_.wait(name + "_after_fall", timing.data_hold);
  s_.set(pins_.sda_pull, pull);
  s_.wait(name + "_before_rise", timing.scl.low - timing.data_hold);
  s_.set(pins_.scl_pull, 0);
}

void I2cMaster::start_condition(const std::string& name, const I2cTiming& timing) {
  // A target that was cut off in a transfer may hold SDA low. Clocks make it let go.
  s_.forever([&] {
    low_phase(name, timing, 0);
    s_.wait(name + "_setup", timing.condition);
    s_.when(sda_, [&] { s_.break_loop(); });
    on_stuck_bus_();
    s_.set(pins_.scl_pull, 1);
  });
  s_.set(pins_.sda_pull, 1);
  s_.wait(name + "_hold", timing.condition);
  s_.set(pins_.scl_pull, 1);
}

void I2cMaster::shift_byte(const std::string& name, const I2cTiming& timing) {
  s_.count_down(bits_left_, 8, 0, [&] {
    low_phase(name, timing, !shifter_[8]);
    s_.wait(name + "_high", timing.scl.high);
    s_.set(shifter_, concat({shifter_.slice(7, 0), sda_}));
    s_.set(pins_.scl_pull, 1);
  });
}

void I2cMaster::open() {
  if (master_code_) {
    s_.call(*master_code_);
  }
}

void I2cMaster::call(const Value& address, bool reads) {
  s_.set(shifter_, concat({address.extend(7), decimal(1, reads ? 1 : 0), decimal(1, 1)}));
  s_.call(start_);
}

void I2cMaster::write(const Value& byte, const Body& once_taken) {
  s_.set(shifter_, concat({byte, decimal(1, 1)}));
  if (once_taken) {
    once_taken();
  }
  s_.call(transfer_);
}

void I2cMaster::read(bool is_last) {
  s_.set(shifter_, hex(9, is_last ? 0x1FF : 0x1FE));
  s_.call(transfer_);
}

void I2cMaster::close() {
  s_.call(stop_);
}

std::int64_t I2cMaster::cycles(int calls, int bytes) const {
  const auto byte = [](const I2cTiming& timing) { return 9 * timing.scl.period(); };
  const auto start = [&](const I2cTiming& timing) {
    return timing.scl.low + 2 * timing.condition + byte(timing);
  };
  return (before_high_speed_ ? start(*before_high_speed_) : 0) + calls * start(timing_) +
         bytes * byte(timing_) + timing_.scl.low + timing_.condition + timing_.bus_free;
}

}  // namespace ledtwin::hls
