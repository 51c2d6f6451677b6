#pragma once

#include <algorithm>
#include <optional>

#include "support/units.hpp"

namespace ledtwin::sim {

// Follows the addresses that one chip is given, to see rows being written to 0 to N where 1 to N +
// 1 were meant. A no-op ahead of a whole sweep is a habit of lawful hosts, and rules the mistake
// out.
class RowSweep {
 public:
  // `last_row` is the scan limit.
  void follow(Time time, int address, bool has_data, int last_row) {
    const int step = address - last_;
    if (length_ > 0 && address <= 8 && (step == 1 || step == -1) &&
        (length_ == 1 || step == step_)) {
      step_ = step;
      ++length_;
    } else {
      close(last_row);
      length_ = address <= 8 ? 1 : 0;
      first_ = address;
      began_ = time;
    }
    zero_has_data_ = address == 0 ? has_data : zero_has_data_;
    last_ = address;
  }

  // When the first such sweep began, if the host makes the mistake. Unless the bus has `rested`, a
  // sweep under way may yet reach the last digit.
  std::optional<Time> finish(int last_row, bool rested) {
    if (rested || last_ == 0) {
      close(last_row);
    }
    return reaches_last_digit_ ? std::nullopt : first_mistake_;
  }

 private:
  void close(int last_row) {
    const int top = std::max(first_, last_);
    if (length_ < 3 || std::min(first_, last_) != 0) {
      return;
    }
    if (top == 8 || (top == last_row + 1 && last_row > 0)) {
      reaches_last_digit_ = true;
    } else if (top == last_row || (zero_has_data_ && top == 7)) {
      first_mistake_ = first_mistake_.value_or(began_);
    }
  }

  int first_ = 0;
  int last_ = 0;
  int step_ = 0;
  int length_ = 0;
  bool zero_has_data_ = false;
  bool reaches_last_digit_ = false;
  Time began_{};
  std::optional<Time> first_mistake_;
};

}  // namespace ledtwin::sim
