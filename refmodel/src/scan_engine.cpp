#include "ledtwin/refmodel/parts/scan_engine.hpp"

#include <algorithm>

namespace ledtwin::refmodel {

ScanPlan ScanPlan::all_on(const ScanShape& shape) {
  ScanPlan plan;
  plan.pattern.fill(0xFF);
  plan.pulse_steps.fill(static_cast<std::uint8_t>(shape.steps_per_slot - shape.blank_steps));
  plan.last_digit = digit_count - 1;
  return plan;
}

void ScanEngine::restart() {
  end_pulse();
  slot_ = 0;
  step_ = 0;
}

void ScanEngine::advance(std::uint64_t steps) {
  if (const auto rest_of_slot = static_cast<std::uint64_t>(steps_to_slot_end());
      steps >= rest_of_slot) {
    steps -= rest_of_slot;
    end_slot();
    if (steps >= static_cast<std::uint64_t>(shape_.steps_per_slot)) {
      skip_slots(steps / shape_.steps_per_slot);
      steps %= shape_.steps_per_slot;
    }
  }
  if (steps > 0) {
    advance_within_slot(static_cast<int>(steps));
  }
}

int ScanEngine::steps_to_pulse_edge() const {
  if (pulsing_) {
    return std::max(1, shape_.blank_steps + plan_.pulse_steps[slot_] - step_);
  }
  return step_ < shape_.blank_steps ? shape_.blank_steps - step_
                                    : steps_to_slot_end() + shape_.blank_steps;
}

std::array<std::uint8_t, digit_count> ScanEngine::lit() const {
  std::array<std::uint8_t, digit_count> lit{};
  if (!plan_.dark) {
    std::copy_n(plan_.pattern.begin(), plan_.last_digit + 1, lit.begin());
  }
  return lit;
}

std::array<double, digit_count> ScanEngine::duty() const {
  std::array<double, digit_count> duty{};
  for (int digit = 0; digit <= plan_.last_digit; ++digit) {
    duty[digit] = static_cast<double>(plan_.pulse_steps[digit]) / shape_.steps_per_slot;
  }
  return duty;
}

void ScanEngine::end_pulse() {
  pulsing_ = false;
  seg_ = 0;
}

void ScanEngine::end_slot() {
  end_pulse();
  step_ = 0;
  slot_ = !in_key_slot() && slot_ >= plan_.last_digit ? digit_count : slot_ + 1;
  if (slot_ == digit_count + shape_.key_slots) {
    slot_ = 0;
  }
}

// Call only after end_slot(). Before it, the scan can be on a digit above a newly lowered limit.
void ScanEngine::skip_slots(std::uint64_t slots) {
  const int digits_left_out = digit_count - 1 - plan_.last_digit;
  const int from = in_key_slot() ? slot_ - digits_left_out : slot_;
  const auto to = static_cast<int>((from + slots) % slots_per_frame());
  slot_ = to > plan_.last_digit ? to + digits_left_out : to;
}

void ScanEngine::advance_within_slot(int steps) {
  const bool blanking_ends = step_ < shape_.blank_steps && step_ + steps >= shape_.blank_steps;
  step_ += steps;
  if (blanking_ends && !in_key_slot() && !plan_.dark) {
    pulsing_ = true;
    seg_ = plan_.pattern[slot_];
  }
  if (pulsing_ && step_ - shape_.blank_steps >= plan_.pulse_steps[slot_]) {
    end_pulse();
  }
}

}  // namespace ledtwin::refmodel
