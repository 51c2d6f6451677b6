#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace ledtwin::capture {

// Vivado's older CSV has no row of radixes, which leaves them unstated.
enum class IlaRadix { Unstated, Binary, Octal, Hex, Unsigned, Signed, Ascii, Other };

IlaRadix parse_ila_radix(std::string_view name);

// A probe's value, of any width.
class IlaValue {
 public:
  // False if `cell` is no number of that radix and width, or could be several.
  bool parse(std::string_view cell, IlaRadix radix, std::size_t width);

  bool bit(std::size_t index) const { return (limbs_[index / 32] >> index % 32 & 1) != 0; }

 private:
  bool parse_digits(std::string_view digits, int base, std::size_t width);
  bool multiply_and_add(std::uint32_t factor, std::uint32_t term);

  std::vector<std::uint32_t> limbs_;  // lowest first
};

}  // namespace ledtwin::capture
