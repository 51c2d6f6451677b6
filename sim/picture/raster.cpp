#include "sim/picture/raster.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace ledtwin::picture {
namespace {

// Negative inside. Corners run clockwise on the screen.
double distance_to(const Outline& outline, Point point) {
  double nearest = std::numeric_limits<double>::max();
  bool inside = outline.corners.size() > 2;
  Point from = outline.corners.back();
  for (const Point to : outline.corners) {
    const Point edge = {to.x - from.x, to.y - from.y};
    const Point offset = {point.x - from.x, point.y - from.y};
    const double length_squared = std::max(edge.x * edge.x + edge.y * edge.y, 1e-9);
    const double along =
        std::clamp((offset.x * edge.x + offset.y * edge.y) / length_squared, 0.0, 1.0);
    nearest = std::min(nearest, std::hypot(offset.x - along * edge.x, offset.y - along * edge.y));
    inside = inside && edge.x * offset.y >= edge.y * offset.x;
    from = to;
  }
  return (inside ? -nearest : nearest) - outline.radius;
}

}  // namespace

Rasteriser::Sprite Rasteriser::make_sprite(const Outline& outline, double glow) {
  Point low = outline.corners.front();
  Point high = low;
  for (const Point corner : outline.corners) {
    low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
    high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
  }
  const double reach = outline.radius + 2.5 * glow + 1;
  Sprite sprite{static_cast<int>(std::floor(low.x - reach)),
                static_cast<int>(std::floor(low.y - reach))};
  sprite.width = static_cast<int>(std::ceil(high.x + reach)) - sprite.left;
  for (int y = sprite.top; y < high.y + reach; ++y) {
    for (int x = sprite.left; x < sprite.left + sprite.width; ++x) {
      const double distance = distance_to(outline, {x + 0.5, y + 0.5});
      double weight = std::clamp(0.5 - distance, 0.0, 1.0);
      if (glow > 0) {
        const double blurred = std::erfc(distance / (glow * std::sqrt(2.0))) / 2;
        weight += shade::glow_share * (blurred - weight);
      }
      sprite.weights.push_back(static_cast<float>(weight));
    }
  }
  return sprite;
}

// The scene's margin is wider than any glow, so sprites need no clipping.
void Rasteriser::stamp(std::vector<float>& canvas, const Sprite& sprite, Point origin,
                       double gain) const {
  const int left = static_cast<int>(origin.x) + sprite.left;
  const int top = static_cast<int>(origin.y) + sprite.top;
  const auto factor = static_cast<float>(gain);
  std::size_t at = static_cast<std::size_t>(top) * scene_.width + left;
  for (std::size_t row = 0; row < sprite.weights.size(); row += sprite.width, at += scene_.width) {
    for (int x = 0; x < sprite.width; ++x) {
      canvas[at + x] += factor * sprite.weights[row + x];
    }
  }
}

Rasteriser::Rasteriser(const LedGrid& grid)
    : scene_(grid), unlit_(static_cast<std::size_t>(scene_.width) * scene_.height) {
  const Sprite face = make_sprite(scene_.face, 0);
  for (int module = 0; module < grid.modules(); ++module) {
    stamp(unlit_, face, scene_.module_origin(module), shade::face);
  }
  for (const Outline& outline : scene_.leds) {
    const Sprite dark = make_sprite(outline, 0);
    for (int column = 0; column < grid.columns(); ++column) {
      stamp(unlit_, dark, scene_.led_origin(column), shade::dark_led - shade::face);
    }
    lights_.push_back(make_sprite(outline, scene_.glow));
  }
}

Bitmap Rasteriser::draw(const LedGrid& grid) const {
  std::vector<float> canvas = unlit_;
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      if (const double level = grid.level(column, row); level > 0) {
        stamp(canvas, lights_[row], scene_.led_origin(column),
              level * (shade::brightest - shade::dark_led));
      }
    }
  }
  Bitmap bitmap{scene_.width, scene_.height, std::vector<std::uint8_t>(canvas.size())};
  std::transform(canvas.begin(), canvas.end(), bitmap.shades.begin(), [](float value) {
    return static_cast<std::uint8_t>(std::min(value, float{shade::brightest}));
  });
  return bitmap;
}

}  // namespace ledtwin::picture
