#pragma once

#include <cstddef>
#include <string_view>

#include "sim/picture/terminal.hpp"

namespace ledtwin::cli {

// Draws each picture on the terminal over the one before.
class LiveView {
 public:
  explicit LiveView(const picture::Layout& layout) : layout_(layout) {}

  static bool has_terminal();

  // `caption` is one line.
  void draw(const picture::Frame& frame, std::string_view caption);
  void wipe();

 private:
  picture::Layout layout_;
  std::size_t lines_drawn_ = 0;
};

}  // namespace ledtwin::cli
