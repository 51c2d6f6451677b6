#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ledtwin::capture {

// A signal's name, and how its bits are numbered.
struct VectorName {
  std::string base;
  std::uint64_t width = 1;
  bool indexed = false;
  std::int64_t right = 0;
  int direction = 1;

  // `bit` counts from the right of the value.
  std::string bit_name(std::uint32_t bit) const;
};

// "bus[7:0]", "bus [0:7]", "clk". Without `width`, the brackets give it.
VectorName parse_vector_name(std::string_view text, std::optional<std::uint32_t> width = {});

// "bus" for "bus[3]".
inline std::string_view without_index(std::string_view name) {
  return name.ends_with(']') ? name.substr(0, name.rfind('[')) : name;
}

}  // namespace ledtwin::capture
