#pragma once

#include <cstdint>

#include "ledtwin/refmodel/parts/as1117_registers.hpp"
#include "ledtwin/refmodel/parts/scan_engine.hpp"

namespace ledtwin::refmodel {

// The open and short test of the AS1115 and AS1117: one pass over the eight digits. The test
// register reads busy from the request on, but the pass waits for the scan to reach digit 0.
class LedTest {
 public:
  // Call before the scan takes a step. Returns true if the pass starts with that step.
  bool start_if_due(const As1117Registers& registers, const ScanEngine& scan) {
    const bool due = !running_ && registers.led_test_busy() && scan.at_frame_start();
    running_ = running_ || due;
    return due;
  }

  // Call as a digit's slot of the pass ends, with the comparators' verdicts.
  void end_digit(As1117Registers& registers, int digit, std::uint8_t open, std::uint8_t shorted) {
    registers.record_diagnostic(digit,
                                static_cast<std::uint8_t>((registers.open_test() ? open : 0) |
                                                          (registers.short_test() ? shorted : 0)));
    if (digit == digit_count - 1) {
      registers.finish_led_test();
      running_ = false;
    }
  }

  void abandon() { running_ = false; }
  bool running() const { return running_; }

  bool operator==(const LedTest&) const = default;

 private:
  bool running_ = false;
};

}  // namespace ledtwin::refmodel
