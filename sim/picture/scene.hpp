#pragma once

#include <cstdint>
#include <vector>

#include "sim/picture/layout.hpp"

namespace ledtwin::picture {

struct Point {
  double x = 0;
  double y = 0;
};

// A convex polygon, or a single point, grown outwards by `radius`.
struct Outline {
  std::vector<Point> corners;
  double radius = 0;
};

// The geometry that all image formats share, in pixels.
struct Scene {
  explicit Scene(const LedGrid& grid);

  Point module_origin(int module) const;

  // Where the outline for this row, leds[row], is drawn from.
  Point led_origin(int column) const;

  int width = 0;
  int height = 0;
  Outline face;               // a module's front, from its origin
  std::vector<Outline> leds;  // by row of the grid
  double glow = 0;            // how far light spreads, as a standard deviation

 private:
  int module_columns_;
  int modules_across_ = 0;
  int margin_ = 0;
  int column_pitch_ = 0;
  int inset_ = 0;  // from a module's side to its first column
  int module_width_ = 0;
  int row_pitch_ = 0;  // from one row of modules to the next
};

struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
};

// Every colour lies on one ramp, from the backdrop through dark LEDs to the brightest light, so a
// pixel is a single number and 256 palette entries lose nothing.
namespace shade {
inline constexpr double backdrop = 0;
inline constexpr double face = 14;
inline constexpr double dark_led = 34;
inline constexpr double brightest = 255;

// The share of an LED's light that goes into its glow.
inline constexpr double glow_share = 0.36;

Colour colour(double shade);
}  // namespace shade

}  // namespace ledtwin::picture
