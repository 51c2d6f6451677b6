#include "ledtwin/refmodel/parts/as111x_display.hpp"

#include <algorithm>

namespace ledtwin::refmodel {

void As111xDisplay::write(std::uint8_t address, std::uint8_t data) {
  registers_.write(address, data);
  if (address == As1117Registers::Feature) {
    sync_pending_ = registers_.sync();
  }
  if (address == As1117Registers::Test || registers_.in_reset()) {
    led_test_.abandon();
  }
  if (!registers_.blink()) {
    blink_.clear();
  }
  update_scan();
}

void As111xDisplay::end_transfer() {
  if (sync_pending_) {
    sync_pending_ = false;
    blink_.clear();
    restart_scan();
    update_scan();
  }
}

void As111xDisplay::reset() {
  registers_.reset();
  set_key_registers(0xFF, 0xFF);
  led_test_.abandon();
  blink_.clear();
  sync_pending_ = false;
  update_scan();
}

void As111xDisplay::advance_in_slot(int steps, std::uint8_t led_open, std::uint8_t led_short) {
  if (led_test_.start_if_due(registers_, scan_)) {
    update_scan();
  }
  const int slot = scan_.slot();
  scan_.advance(steps);
  if (const bool slot_ended = scan_.step() == 0; !slot_ended) {
    return;
  }
  if (registers_.blink()) {
    blink_.count(1);
  }
  const bool tested = led_test_.running();
  if (tested) {
    led_test_.end_digit(registers_, slot, led_open, led_short);
  }
  if (tested || dark_phase() != scan_.plan().dark) {
    update_scan();
  }
}

std::uint64_t As111xDisplay::skip_frames(std::uint64_t steps) {
  if (!scan_.at_frame_start() || registers_.led_test_busy()) {
    return 0;
  }
  const std::uint64_t whole_slots = steps / scan_.shape().steps_per_slot;
  const std::uint64_t slots = whole_slots - whole_slots % scan_.slots_per_frame();
  if (slots > 0 && registers_.blink()) {
    blink_.count(slots);
    update_scan();
  }
  return slots * scan_.shape().steps_per_slot;
}

std::array<std::uint8_t, digit_count> As111xDisplay::lit() const {
  return registers_.awake() || all_on() ? scan_.lit() : std::array<std::uint8_t, digit_count>{};
}

std::array<double, digit_count> As111xDisplay::duty() const {
  return registers_.awake() || all_on() ? scan_.duty() : std::array<double, digit_count>{};
}

bool As111xDisplay::dark_phase() const {
  const bool blinked_off =
      registers_.blink() && !blink_.lit(registers_.slow_blink(), registers_.blink_starts_lit());
  return !all_on() && (blinked_off || !registers_.awake());
}

void As111xDisplay::update_scan() {
  ScanPlan plan = ScanPlan::all_on(scan_.shape());
  if (!all_on()) {
    for (int digit = 0; digit < digit_count; ++digit) {
      plan.pattern[digit] = decode_digit(registers_.digit(digit), registers_.font(digit));
      plan.pulse_steps[digit] =
          static_cast<std::uint8_t>(std::min(registers_.intensity(digit) + 1, 15));
    }
    plan.last_digit = registers_.scan_limit();
    plan.dark = dark_phase();
  }
  scan_.set_plan(plan);
  if (!scanning()) {
    restart_scan();
  }
}

}  // namespace ledtwin::refmodel
