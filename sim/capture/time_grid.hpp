#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace ledtwin::capture {

// Infers a sample period from the gaps between a capture's timestamps: their common divisor, or a
// longer period that fits them all once rounding is allowed for (24 MHz written in nanoseconds).
class TimeGrid {
 public:
  // What the writer may have rounded to: one unit of the timestamps, or any power of ten of them.
  enum class Rounding { Unit, DecimalPlaces };

  explicit TimeGrid(Rounding rounding) : rounding_(rounding) {}

  // Timestamps come in order, less than 2^64 apart.
  void add(std::int64_t time) {
    const std::uint64_t gap = static_cast<std::uint64_t>(time) - static_cast<std::uint64_t>(last_);
    last_ = time;
    // The first timestamp is the start of the file, which need not be a sample.
    if (skipped_ < 2) {
      ++skipped_;
    } else if (std::uint64_t& seen = seen_[gap * golden_ratio >> 56]; seen != gap && gap != 0) {
      seen = gap;
      add_gap(gap);
    }
  }

  // The period plus any rounding, in the timestamps' unit; 1 while nothing is known.
  std::int64_t step() const;

  // What the timestamps seem to be rounded to.
  std::int64_t rounding() const { return static_cast<std::int64_t>(quantum_); }

 private:
  static constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;  // spreads gaps over a table

  struct Range {
    double low = 0;
    double high = 0;
  };

  [[gnu::noinline]] void add_gap(std::uint64_t gap);
  bool narrow(Range& period, std::uint64_t gap) const;
  void search();

  Rounding rounding_;
  int skipped_ = 0;
  std::int64_t last_ = 0;
  std::array<std::uint64_t, 256> seen_{};  // a bus repeats a few gaps, and they teach nothing new
  std::uint64_t divisor_ = 0;
  double quantum_ = 1;
  std::vector<std::uint64_t> evidence_;  // sorted gaps that the period must fit
  Range period_;                         // empty where none fits
  double chance_ = 1;                    // that gaps on no grid would fit as well
};

}  // namespace ledtwin::capture
