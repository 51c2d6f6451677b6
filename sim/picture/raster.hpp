#pragma once

#include <cstdint>
#include <vector>

#include "sim/picture/scene.hpp"

namespace ledtwin::picture {

// Shades (see scene.hpp), row by row.
struct Bitmap {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> shades;
};

// Draws any number of panels of one shape and length.
class Rasteriser {
 public:
  explicit Rasteriser(const LedGrid& grid);

  Bitmap draw(const LedGrid& grid) const;

 private:
  // A small patch of weights, placed relative to an origin.
  struct Sprite {
    int left = 0;
    int top = 0;
    int width = 0;
    std::vector<float> weights;
  };

  static Sprite make_sprite(const Outline& outline, double glow);
  void stamp(std::vector<float>& canvas, const Sprite& sprite, Point origin, double gain) const;

  Scene scene_;
  std::vector<float> unlit_;
  std::vector<Sprite> lights_;  // by row of the grid
};

}  // namespace ledtwin::picture
