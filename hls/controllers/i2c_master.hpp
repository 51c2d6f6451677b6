#pragma once

#include "hls/controllers/common.hpp"

namespace ledtwin::hls {

// An I2C mode's times, in system clocks.
struct I2cTiming {
  BusPhases scl;
  std::int64_t data_hold = 1;  // the part of SCL's low time before SDA changes
  std::int64_t condition = 1;  // the set-up and hold of START and STOP
  std::int64_t bus_free = 1;

  // The fastest that keeps to `rate` and to the minimums of the slowest mode that reaches it.
  static I2cTiming at(Hertz rate, Hertz clock);
};

// The only master on an I2C bus, as statements for a sequence. It does not wait for a stretched
// clock. Between open() and close(), SCL is low after each of them.
class I2cMaster {
 public:
  struct Pins {
    Value sda;
    Reg scl_pull;
    Reg sda_pull;
  };

  // `on_stuck_bus` adds statements that run while a target holds SDA low before a START.
  I2cMaster(Module& m, Sequence& s, const Pins& pins, Hertz rate, Hertz clock,
            const Body& on_stuck_bus);

  // Enters high-speed mode, if the rate needs it.
  void open();

  // A START or a repeated START, and the address byte.
  void call(const Value& address, bool reads);
  // `once_taken` adds statements between reading `byte` and sending it.
  void write(const Value& byte, const Body& once_taken = {});
  void read(bool is_last);

  // STOP.
  void close();

  // About the last byte.
  Value acknowledged() const { return !shifter_[0]; }
  Value received() const { return shifter_.slice(8, 1); }

  // The system clocks from open() to the end of close(), with this many calls and other bytes.
  std::int64_t cycles(int calls, int bytes) const;
  const BusPhases& scl() const { return timing_.scl; }

 private:
  void low_phase(const std::string& name, const I2cTiming& timing, const Value& pull);
  void start_condition(const std::string& name, const I2cTiming& timing);
  void shift_byte(const std::string& name, const I2cTiming& timing);

  Sequence& s_;
  Pins pins_;
  Body on_stuck_bus_;
  I2cTiming timing_;
  std::optional<I2cTiming> before_high_speed_;  // for the master code
  Value sda_;
  Reg shifter_;
  Reg bits_left_;
  Routine transfer_;
  Routine start_;
  std::optional<Routine> master_code_;
  Routine stop_;
};

}  // namespace ledtwin::hls
