#include "sim/capture/ila/ila_values.hpp"

#include <array>
#include <utility>

#include "sim/capture/numbers.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {

IlaRadix parse_ila_radix(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, IlaRadix>, 6> radixes = {
      {{"binary", IlaRadix::Binary},
       {"octal", IlaRadix::Octal},
       {"hex", IlaRadix::Hex},
       {"unsigned", IlaRadix::Unsigned},
       {"signed", IlaRadix::Signed},
       {"ascii", IlaRadix::Ascii}}};
  for (const auto& [word, radix] : radixes) {
    if (to_lower(name) == word) {
      return radix;
    }
  }
  return IlaRadix::Other;
}

bool IlaValue::parse(std::string_view cell, IlaRadix radix, std::size_t width) {
  limbs_.assign(width / 32 + 1, 0);
  switch (radix) {
    case IlaRadix::Binary:
      return parse_digits(cell, 2, width);
    case IlaRadix::Octal:
      return parse_digits(cell, 8, width);
    case IlaRadix::Hex:
      return parse_digits(cell, 16, width);
    case IlaRadix::Unsigned:
      return parse_digits(cell, 10, width);
    case IlaRadix::Signed:
      if (!cell.starts_with('-')) {
        return parse_digits(cell, 10, width);
      }
      if (!parse_digits(cell.substr(1), 10, width)) {
        return false;
      }
      for (std::uint32_t& limb : limbs_) {
        limb = ~limb;
      }
      multiply_and_add(1, 1);
      return bit(width - 1);
    case IlaRadix::Ascii:
      // Only the lowest byte is written, and only if it is printable.
      limbs_[0] = cell.empty() ? 0 : static_cast<unsigned char>(cell[0]);
      return cell.size() == 1 && width <= 8;
    case IlaRadix::Unstated:
      // One digit means the same in any radix, and only binary has a digit for each bit.
      return (cell.size() == 1 || cell.size() == width) &&
             parse_digits(cell, cell.size() == 1 ? 16 : 2, width);
    case IlaRadix::Other:
      break;
  }
  return false;
}

bool IlaValue::parse_digits(std::string_view digits, int base, std::size_t width) {
  for (const char& letter : digits) {
    const auto digit = parse_integer<std::uint32_t>({&letter, 1}, base);
    if (!digit || !multiply_and_add(base, *digit)) {
      return false;
    }
  }
  return !digits.empty() && limbs_.back() >> width % 32 == 0;
}

// False if the result does not fit.
bool IlaValue::multiply_and_add(std::uint32_t factor, std::uint32_t term) {
  std::uint64_t carry = term;
  for (std::uint32_t& limb : limbs_) {
    carry += std::uint64_t{limb} * factor;
    limb = static_cast<std::uint32_t>(carry);
    carry >>= 32;
  }
  return carry == 0;
}

}  // namespace ledtwin::capture
