#include <png.h>

#include <stdexcept>

#include "sim/picture/raster.hpp"
#include "sim/picture/stills.hpp"

namespace ledtwin::picture {

std::string draw_png(const Frame& frame, const Layout& layout) {
  const LedGrid grid(frame, layout);
  const Bitmap bitmap = Rasteriser(grid).draw(grid);
  std::vector<std::uint8_t> palette;
  for (int entry = 0; entry < 256; ++entry) {
    const Colour colour = shade::colour(entry);
    palette.insert(palette.end(), {colour.red, colour.green, colour.blue});
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = bitmap.width;
  image.height = bitmap.height;
  image.format = PNG_FORMAT_RGB_COLORMAP;
  image.colormap_entries = 256;

  std::string file(PNG_IMAGE_PNG_SIZE_MAX(image), '\0');
  png_alloc_size_t size = file.size();
  if (png_image_write_to_memory(&image, file.data(), &size, 0, bitmap.shades.data(), 0,
                                palette.data()) == 0) {
    throw std::runtime_error(std::string("cannot encode a PNG: ") + image.message);
  }
  file.resize(size);
  return file;
}

}  // namespace ledtwin::picture
