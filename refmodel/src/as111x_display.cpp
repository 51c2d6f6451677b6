// The AS1117's display and key side: everything that moves with the scan's steps.
#include <algorithm>

#include "ledtwin/refmodel/as1117.hpp"

namespace ledtwin::refmodel {

std::array<std::uint8_t, 8> As1117::lit() const {
  return registers_.awake() || all_on() ? scan_.lit() : std::array<std::uint8_t, 8>{};
}

std::array<double, 8> As1117::duty() const {
  return registers_.awake() || all_on() ? scan_.duty() : std::array<double, 8>{};
}

bool As1117::dark_phase() const {
  const bool blinked_off =
      registers_.blink() && !blink_.lit(registers_.slow_blink(), registers_.blink_starts_lit());
  return !all_on() && (blinked_off || !registers_.awake());
}

bool As1117::scanning() const {
  return (registers_.awake() || registers_.display_test() || registers_.led_test_busy()) &&
         !straps_.running();
}

std::uint8_t As1117::seg() const {
  if (straps_.running()) {
    return Keyscan::drive_for(straps_.line());
  }
  return driving_key_lines_ ? Keyscan::drive_for(key_line()) : scan_.seg();
}

int As1117::key_line() const {
  return ((scan_.slot() - digit_count) * scan_.shape().steps_per_slot + scan_.step()) /
         Keyscan::steps_per_line;
}

int As1117::steps_to_key_line_end() const {
  return Keyscan::steps_per_line - scan_.step() % Keyscan::steps_per_line;
}

int As1117::steps_to_output_change() const {
  if (!scan_.in_key_slot()) {
    return scan_.steps_to_pulse_edge();
  }
  if (driving_key_lines_ != registers_.awake()) {
    return 1;
  }
  return driving_key_lines_ ? steps_to_key_line_end() : scan_.steps_to_pulse_edge();
}

void As1117::update_scan() {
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

void As1117::restart_scan() {
  scan_.restart();
  driving_key_lines_ = false;
}

void As1117::run_oscillator_to(Time t) {
  now_ = t;
  const std::uint64_t steps = ticks_.take_until(t);
  if (steps > 0 && !registers_.external_clock()) {
    run_steps(steps);
  }
}

// The inputs are constant here. An LED test and the debouncer both come to rest within a bounded
// number of slots, and from then on whole frames are skipped at once.
void As1117::run_steps(std::uint64_t steps) {
  while (steps > 0 && scanning()) {
    if (const std::uint64_t skipped = skip_uneventful_frames(steps); skipped > 0) {
      steps -= skipped;
      continue;
    }
    const int longest = scan_.in_key_slot() ? steps_to_key_line_end() : scan_.steps_to_slot_end();
    const std::uint64_t stretch = std::min<std::uint64_t>(steps, longest);
    run_stretch(static_cast<int>(stretch));
    steps -= stretch;
  }
}

std::uint64_t As1117::skip_uneventful_frames(std::uint64_t steps) {
  if (!scan_.at_frame_start() || registers_.led_test_busy() ||
      (registers_.awake() && !keyscan_.settled(registers_.keys(), inputs_.key))) {
    return 0;
  }
  const std::uint64_t whole_slots = steps / scan_.shape().steps_per_slot;
  const std::uint64_t slots = whole_slots - whole_slots % slots_per_frame();
  if (slots > 0 && registers_.blink()) {
    blink_.count(slots);
    update_scan();
  }
  return slots * scan_.shape().steps_per_slot;
}

// A stretch ends no later than its slot does or, in a key slot, its line.
void As1117::run_stretch(int steps) {
  if (led_test_.start_if_due(registers_, scan_)) {
    update_scan();
  }
  if (scan_.in_key_slot() && registers_.awake() && steps == steps_to_key_line_end()) {
    keyscan_.sample(key_line(), inputs_.key);
  }
  const int slot = scan_.slot();
  scan_.advance(steps);
  driving_key_lines_ = scan_.in_key_slot() && scan_.step() != 0 && registers_.awake();
  if (scan_.step() == 0) {
    end_slot(slot);
  }
}

void As1117::end_slot(int slot) {
  if (registers_.awake()) {
    keyscan_.count_slot();
    if (scan_.at_frame_start()) {
      const std::uint8_t keys = keyscan_.end_frame(registers_.keys(), registers_.self_addressing());
      irq_ = irq_ || keys != registers_.keys();
      registers_.set_keys(keys);
    }
  }
  if (registers_.blink()) {
    blink_.count(1);
  }
  const bool tested = led_test_.running();
  if (tested) {
    led_test_.end_digit(registers_, slot, inputs_.led_open, inputs_.led_short);
  }
  if (tested || dark_phase() != scan_.plan().dark) {
    update_scan();
  }
}

}  // namespace ledtwin::refmodel
