#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/picture/frame.hpp"

namespace ledtwin::picture {

enum class Shape { Digits, Matrix, Bar };

// How a chain's LEDs are placed. Chip 0 is on the right, and so are digit 0 and channel 0.
struct Layout {
  Shape shape = Shape::Digits;
  bool digits_are_columns = false;  // this and the next two give a matrix module's wiring
  bool digit_7_first = false;       // first is top for rows and left for columns
  bool bit_7_first = false;
  int rotation = 0;       // of each matrix module, in degrees clockwise
  bool reversed = false;  // chip 0 is on the left
};

// digits, fc16, parola, icstation, generic, bar
std::vector<std::string> layout_names();

// Throws InputError for an unknown name, or a rotation that the layout cannot take.
Layout find_layout(std::string_view name, int rotation = 0, bool reversed = false);

// A frame's LEDs as the viewer meets them, with one module for each chip.
// For digits, a column is a digit and the rows are its segments: DP, A, B, C, D, E, F, G.
class LedGrid {
 public:
  LedGrid(const Frame& frame, const Layout& layout);

  Shape shape() const { return shape_; }
  int modules() const { return modules_; }
  int module_columns() const { return shape_ == Shape::Bar ? 16 : 8; }
  int columns() const { return modules_ * module_columns(); }
  int rows() const { return shape_ == Shape::Bar ? 1 : 8; }

  // Which chip drives the nth module from the left.
  int chip_of(int module) const { return reversed_ ? module : modules_ - 1 - module; }

  // How bright an LED looks: 0 when dark, and from about a third to 1 when lit.
  double level(int column, int row) const { return levels_[row * columns() + column]; }

  bool operator==(const LedGrid&) const = default;

 private:
  Shape shape_;
  int modules_;
  bool reversed_;
  std::vector<double> levels_;
};

// The grid's rows from the top, with '#' for lit and '.' for dark.
std::vector<std::string> text_rows(const Frame& frame, const Layout& layout);

}  // namespace ledtwin::picture
