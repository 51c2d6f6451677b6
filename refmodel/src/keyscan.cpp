#include "ledtwin/refmodel/parts/keyscan.hpp"

#include <algorithm>

namespace ledtwin::refmodel {

void Keyscan::sample(int line, bool key) {
  if (((samples_ >> line & 1) != 0) != key) {
    samples_ = static_cast<std::uint16_t>(samples_ ^ 1U << line);
    changed_ = true;
  }
}

void Keyscan::count_slot() {
  quiet_slots_ = std::min(quiet_slots_ + 1, debounce_slots);
}

std::uint8_t Keyscan::end_frame(std::uint8_t keys, bool straps_bypass_debounce) {
  if (changed_) {
    changed_ = false;
    quiet_slots_ = 0;
  }
  if (stable()) {
    return samples_a();
  }
  const unsigned straps = straps_bypass_debounce ? 0b11 : 0;
  return static_cast<std::uint8_t>((keys & ~straps) | (samples_a() & straps));
}

bool Keyscan::settled(std::uint8_t keys, bool key) const {
  return at_rest(samples_a(), keys, key);
}

bool Keyscan::at_rest(std::uint8_t samples, std::uint8_t keys, bool key) const {
  return stable() && samples == (key ? 0xFF : 0x00) && keys == samples;
}

}  // namespace ledtwin::refmodel
