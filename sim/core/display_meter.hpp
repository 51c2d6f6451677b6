#pragma once

#include <vector>

#include "sim/core/bench.hpp"

namespace ledtwin::sim {

// Finds what a chain shows from its output pins alone, as an eye would.
class DisplayMeter : public Probe {
 public:
  // `slot` is the length of a digit's slot.
  DisplayMeter(const Chip& chip, std::size_t length, Time slot);

  void outputs_changed(Time time, std::size_t group, Pins pins) override;

  // Forgets the pulses seen so far.
  void restart();

  // `lit` and `level` only. Digits need a whole scan since restart().
  std::vector<ChipState> shown() const { return shown_; }

 private:
  const Chip& chip_;
  Time slot_;
  std::vector<Pins> pins_;
  std::vector<Time> since_;
  std::vector<ChipState> shown_;
};

}  // namespace ledtwin::sim
