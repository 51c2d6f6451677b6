#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "support/units.hpp"

// Draws lawful edges for decoded bytes. Each thing is drawn at the time asked for, or as soon after
// it as the bus is free.
namespace ledtwin::capture {

// The lines' levels as they change, waiting to be read.
class Drawing {
 public:
  struct Step {
    Time time{};
    std::uint32_t levels = 0;
  };

  explicit Drawing(std::uint32_t idle_levels) : levels_(idle_levels) {}

  bool take(Step& step);
  Time now() const { return now_; }

  // Moves on by `least`, or to `wanted` if that is later.
  void wait(Time least, Time wanted = Time::min());
  void set(std::uint32_t line, bool high);
  bool is_high(std::uint32_t line) const { return (levels_ & line) != 0; }

 private:
  std::deque<Step> steps_;
  std::uint32_t levels_;
  Time now_{};
  bool started_ = false;
};

// Mode 0 at 10 MHz.
class SpiDrawing : public Drawing {
 public:
  static constexpr std::uint32_t mosi = 1, clk = 2, cs = 4, miso = 8;

  SpiDrawing() : Drawing(cs) {}

  bool selected() const { return !is_high(cs); }
  void select(Time time);
  void deselect(Time time = Time::min());

  // The first rising clock is at `time`. Selects the chip if need be.
  void word(Time time, std::size_t bits, std::uint64_t out, std::uint64_t in);
};

// At 1 MHz, with the set-up, hold and bus-free times of fast mode.
class I2cDrawing : public Drawing {
 public:
  static constexpr std::uint32_t scl = 1, sda = 2;

  I2cDrawing() : Drawing(scl | sda) {}

  bool busy() const { return !is_high(scl); }

  // A repeated START if the bus is busy.
  void start(Time time);
  void stop(Time time = Time::min());

  // A START in time for a byte at `time`, or for one before that.
  void start_before(Time time, int bytes_between = 0);

  // The first rising clock is at `time`. Without `acknowledged` there is no ninth.
  void byte(Time time, std::uint64_t value, std::optional<bool> acknowledged);

 private:
  void bit(bool high, Time rise = Time::min());
};

}  // namespace ledtwin::capture
