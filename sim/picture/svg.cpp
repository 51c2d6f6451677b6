#include <fmt/core.h>

#include "sim/picture/scene.hpp"
#include "sim/picture/stills.hpp"
#include "support/text.hpp"

namespace ledtwin::picture {
namespace {

std::string svg_colour(double value) {
  const Colour colour = shade::colour(value);
  return fmt::format("#{:02x}{:02x}{:02x}", colour.red, colour.green, colour.blue);
}

// A round-jointed stroke grows a polygon by its radius.
std::string svg_definition(const std::string& id, const Outline& outline) {
  if (outline.corners.size() == 1) {
    return fmt::format(
        "<circle id=\"{}\" cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\" stroke=\"none\"/>\n", id,
        outline.corners[0].x, outline.corners[0].y, outline.radius);
  }
  std::string points;
  for (const Point corner : outline.corners) {
    points += fmt::format("{}{:.2f},{:.2f}", points.empty() ? "" : " ", corner.x, corner.y);
  }
  return fmt::format(
      "<polygon id=\"{}\" points=\"{}\" stroke-width=\"{:.2f}\" stroke-linejoin=\"round\"/>\n", id,
      points, 2 * outline.radius);
}

std::string svg_use(const std::string& id, Point origin, const std::string& attributes = "") {
  return fmt::format("<use xlink:href=\"#{}\" x=\"{}\" y=\"{}\"{}/>\n", id, origin.x, origin.y,
                     attributes);
}

std::string svg_paint(double value) {
  return fmt::format(" fill=\"{0}\" stroke=\"{0}\"", svg_colour(value));
}

}  // namespace

std::string draw_svg(const Frame& frame, const Layout& layout, std::string_view title) {
  const LedGrid grid(frame, layout);
  const Scene scene(grid);
  std::string definitions = svg_definition("face", scene.face);
  std::string faces;
  std::string dark;
  std::string lit;
  for (int module = 0; module < grid.modules(); ++module) {
    faces += svg_use("face", scene.module_origin(module));
  }
  for (int row = 0; row < grid.rows(); ++row) {
    const std::string id = fmt::format("led{}", row);
    definitions += svg_definition(id, scene.leds[row]);
    for (int column = 0; column < grid.columns(); ++column) {
      const double level = grid.level(column, row);
      // A bitmap's LED is this bright on average, between its hot centre and its rim.
      const double light =
          level * (shade::brightest - shade::dark_led) * (1 - shade::glow_share / 3);
      (level > 0 ? lit : dark) += svg_use(id, scene.led_origin(column),
                                          level > 0 ? svg_paint(shade::dark_led + light) : "");
    }
  }
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )svg"
      R"svg(width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img">
<title>{2}</title>
<defs>
{3}<filter id="glow" filterUnits="userSpaceOnUse" x="0" y="0" width="{0}" height="{1}" )svg"
      R"svg(color-interpolation-filters="sRGB">
<feGaussianBlur stdDeviation="{4:.2f}"/>
<feColorMatrix values="1 0 0 0 0 0 0.4 0 0 0 0 0 0.4 0 0 0 0 0 0.7 0"/>
<feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>
</filter>
</defs>
<rect width="{0}" height="{1}" fill="{5}"/>
<g id="faces"{6}>
{7}</g>
<g id="dark"{8}>
{9}</g>
<g id="lit" filter="url(#glow)">
{10}</g>
</svg>
)svg",
      scene.width, scene.height, xml_escape(title.empty() ? "LED display" : title), definitions,
      scene.glow, svg_colour(shade::backdrop), svg_paint(shade::face), faces,
      svg_paint(shade::dark_led), dark, lit);
}

}  // namespace ledtwin::picture
