#pragma once

#include <cstdint>

namespace ledtwin::refmodel {

// The key sampler and debouncer of the AS1115 and AS1117. Line 0 is segment G and line 7 is DP.
class Keyscan {
 public:
  static constexpr int steps_per_line = 4;
  static constexpr int debounce_slots = 140;

  // The segment lines while `line` is being read.
  static constexpr std::uint8_t drive_for(int line) {
    return static_cast<std::uint8_t>(~(1U << line));
  }

  // `key` is the input's level, and `keys` the key register's present value.
  void sample(int line, bool key);
  void count_slot();
  // The key register's next value, as the second key slot ends.
  std::uint8_t end_frame(std::uint8_t keys, bool straps_bypass_debounce);
  // Whether further frames would change nothing while `key` keeps this level.
  bool settled(std::uint8_t keys, bool key) const;

  // The same for the AS1115's KEYB, which shares the debounce counter.
  void sample_b(int line, bool key) { sample(8 + line, key); }
  // Its register's next value. Call after end_frame().
  std::uint8_t debounced_b(std::uint8_t keys) const { return stable() ? samples_b() : keys; }
  bool settled_b(std::uint8_t keys, bool key) const { return at_rest(samples_b(), keys, key); }

  bool operator==(const Keyscan&) const = default;

 private:
  std::uint8_t samples_a() const { return static_cast<std::uint8_t>(samples_); }
  std::uint8_t samples_b() const { return static_cast<std::uint8_t>(samples_ >> 8); }
  bool stable() const { return !changed_ && quiet_slots_ == debounce_slots; }
  bool at_rest(std::uint8_t samples, std::uint8_t keys, bool key) const;

  std::uint16_t samples_ = 0xFFFF;
  bool changed_ = false;  // in this frame
  int quiet_slots_ = 0;
};

}  // namespace ledtwin::refmodel
