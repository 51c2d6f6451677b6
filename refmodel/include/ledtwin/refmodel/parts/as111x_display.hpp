#pragma once

#include <array>
#include <cstdint>

#include "ledtwin/refmodel/parts/as1115_registers.hpp"
#include "ledtwin/refmodel/parts/blink.hpp"
#include "ledtwin/refmodel/parts/led_test.hpp"
#include "ledtwin/refmodel/parts/scan_engine.hpp"

namespace ledtwin::refmodel {

// The display core of the AS1115 and AS1117: registers, scan, blink and LED test. It is driven by
// register writes and scan steps, and knows nothing of time, the bus or how keys are read.
class As111xDisplay {
 public:
  As111xDisplay() { update_scan(); }

  // To read, ask registers().
  void write(std::uint8_t address, std::uint8_t data);
  // Ends a run of accesses, which is when a `sync` that it wrote acts.
  void end_transfer();
  // Returns everything but the digits to its power-up state.
  void reset();
  // Goes dark, at step 0 of digit 0.
  void restart_scan() { scan_.restart(); }
  void set_key_registers(std::uint8_t keys_a, std::uint8_t keys_b) {
    registers_.set_keys(keys_a);
    registers_.set_keys_b(keys_b);
  }

  // Whether steps move the scan. Call the next two functions only if they do.
  bool scanning() const {
    return registers_.awake() || registers_.display_test() || registers_.led_test_busy();
  }
  // Takes from one step up to the rest of the slot. An LED test reads the two comparators.
  void advance_in_slot(int steps, std::uint8_t led_open, std::uint8_t led_short);
  // Takes as many whole frames as fit in `steps`, in constant time, and returns the steps used.
  // That is none unless a frame is starting and no LED test is busy.
  std::uint64_t skip_frames(std::uint64_t steps);

  const As1115Registers& registers() const { return registers_; }
  const ScanEngine& scan() const { return scan_; }
  std::array<std::uint8_t, digit_count> lit() const;
  std::array<double, digit_count> duty() const;

  bool operator==(const As111xDisplay&) const = default;

 private:
  bool all_on() const { return registers_.display_test() || led_test_.running(); }
  bool dark_phase() const;
  void update_scan();

  As1115Registers registers_;
  ScanEngine scan_{{.steps_per_slot = 16, .blank_steps = 1, .key_slots = 2}};
  LedTest led_test_;
  Blink blink_;
  bool sync_pending_ = false;
};

}  // namespace ledtwin::refmodel
