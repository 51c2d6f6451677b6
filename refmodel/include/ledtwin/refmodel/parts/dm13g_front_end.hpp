#pragma once

#include <cstdint>

namespace ledtwin::refmodel {

// The DM13G's shift register, and its read-back window. An image latch opens the window, and the
// next clock rise closes it; that rise can load the error bits, to be shifted out.
class Dm13gFrontEnd {
 public:
  void open_window() { window_open_ = true; }
  // Replaces the contents, just before the shift that closes the window.
  void load(std::uint16_t errors) { word_ = errors; }
  void clock_rise(bool dai) {
    word_ = static_cast<std::uint16_t>(word_ << 1 | (dai ? 1 : 0));
    window_open_ = false;
  }

  bool window_open() const { return window_open_; }
  std::uint16_t word() const { return word_; }
  bool last_bit(bool command_mode) const { return (word_ >> (command_mode ? 9 : 15) & 1) != 0; }

  bool operator==(const Dm13gFrontEnd&) const = default;

 private:
  std::uint16_t word_ = 0;
  bool window_open_ = false;
};

}  // namespace ledtwin::refmodel
