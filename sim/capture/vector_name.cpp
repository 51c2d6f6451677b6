#include "sim/capture/vector_name.hpp"

#include <fmt/core.h>

#include <cstdlib>

#include "sim/capture/numbers.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {

std::string VectorName::bit_name(std::uint32_t bit) const {
  return indexed ? fmt::format("{}[{}]", base, right + std::int64_t{bit} * direction) : base;
}

VectorName parse_vector_name(std::string_view text, std::optional<std::uint32_t> width) {
  if (text.starts_with('\\')) {
    text.remove_prefix(1);
  }
  const std::size_t open = text.rfind('[');
  if (open != std::string_view::npos && open != 0 && text.ends_with(']')) {
    const auto ends = split(text.substr(open + 1, text.size() - open - 2), ':');
    const auto left = parse_integer<std::int32_t>(trim(ends.front()));
    const auto right = parse_integer<std::int32_t>(trim(ends.back()));
    if (left && right) {
      const std::uint64_t span = std::abs(std::int64_t{*left} - *right) + 1;
      // Otherwise the brackets pick a word of an array, and belong to the name.
      if (!width || span == *width) {
        return {std::string(trim(text.substr(0, open))), span, true, *right,
                *left < *right ? -1 : 1};
      }
    }
  }
  return {std::string(text), width.value_or(1), width.value_or(1) > 1};
}

}  // namespace ledtwin::capture
