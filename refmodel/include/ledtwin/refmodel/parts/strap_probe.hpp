#pragma once

#include <cstdint>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

// Self addressing on the AS1115 and AS1117: it reads the strap on segment line G, then the one on
// F, and holds the I2C address that they give.
class StrapProbe {
 public:
  // Throws std::invalid_argument unless the time is positive.
  explicit StrapProbe(Time time_per_line);

  // Asks for a probe, and drops one under way. It starts in follow_shutdown().
  void request();
  // Starts a requested probe once the chip is awake. A probe that a shutdown interrupts starts
  // again on waking.
  void follow_shutdown(Time now, bool awake);
  // Back to address 0x00.
  void cancel();
  // Call at next_sample().
  void sample(bool key);

  bool running() const { return state_ == State::ReadG || state_ == State::ReadF; }
  // The segment line that is low while running: 0 for G, 1 for F.
  int line() const { return state_ == State::ReadF ? 1 : 0; }
  Time next_sample() const { return next_sample_; }
  std::uint8_t address() const { return address_; }

  bool operator==(const StrapProbe&) const = default;

 private:
  enum class State { Idle, Requested, ReadG, ReadF };

  Time time_per_line_;
  State state_ = State::Idle;
  Time next_sample_ = never;
  bool a0_ = false;
  std::uint8_t address_ = 0;
};

}  // namespace ledtwin::refmodel
