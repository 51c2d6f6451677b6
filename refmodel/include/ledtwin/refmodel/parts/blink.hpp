#pragma once

#include <cstdint>

namespace ledtwin::refmodel {

// The blink timer of the AS1115 and AS1117. It counts scan slots as they end.
class Blink {
 public:
  void count(std::uint64_t slots) { slots_ = static_cast<int>((slots_ + slots) % wrap); }
  void clear() { slots_ = 0; }

  bool lit(bool slow, bool starts_lit) const {
    const int phase = slots_ / (slow ? 2 * fast_phase : fast_phase);
    return (phase % 2 == 0) == starts_lit;
  }

  bool operator==(const Blink&) const = default;

 private:
  static constexpr int fast_phase = 3500;      // slots: half a second, typically
  static constexpr int wrap = 4 * fast_phase;  // one slow period

  int slots_ = 0;
};

}  // namespace ledtwin::refmodel
