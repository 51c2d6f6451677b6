#include "sim/runner/port_value.hpp"

#include <algorithm>
#include <optional>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

// Takes the prefix off a number in C's or Verilog's notation.
int take_base(std::string_view& digits) {
  const std::size_t mark = digits.starts_with('0') && digits.find('\'') == std::string_view::npos
                               ? 0
                               : digits.find('\'');
  if (mark == std::string_view::npos || mark + 1 >= digits.size()) {
    return 10;
  }
  const char letter = digits[mark + 1];
  if (std::string_view(digits[mark] == '0' ? "xb" : "hbd").find(letter) == std::string_view::npos) {
    return 10;
  }
  digits.remove_prefix(mark + 2);
  return letter == 'b' ? 2 : letter == 'd' ? 10 : 16;
}

// With no leading zeros.
std::optional<PortValue> parse_magnitude(std::string_view digits) {
  const int base = take_base(digits);
  PortValue bits;
  for (const char digit : digits) {
    if (digit == '_') {
      continue;
    }
    std::size_t carry = std::string_view("0123456789abcdef").substr(0, base).find(digit);
    if (carry == std::string_view::npos) {
      return std::nullopt;
    }
    for (std::size_t at = 0; at < bits.size() || carry != 0; ++at) {
      bits.resize(std::max(bits.size(), at + 1), '0');
      carry += bits[at] == '1' ? base : 0;
      bits[at] = carry % 2 != 0 ? '1' : '0';
      carry /= 2;
    }
  }
  return digits.empty() ? std::nullopt : std::optional(bits);
}

PortValue bits_of(std::int64_t number, int width) {
  PortValue bits;
  for (int bit = 0; bit < width; ++bit) {
    bits += (number >> bit & 1) != 0 ? '1' : '0';
  }
  return bits;
}

std::int64_t number_in(std::string_view bits, bool is_signed) {
  std::uint64_t number = is_signed && bits.back() == '1' ? ~std::uint64_t{0} : 0;
  for (; !bits.empty(); bits.remove_suffix(1)) {
    number = number << 1 | (bits.back() == '1' ? 1 : 0);
  }
  return static_cast<std::int64_t>(number);
}

}  // namespace

PortValue parse_port_value(std::string_view text, const DesignPort& port, std::size_t width) {
  std::string word = to_lower(text);
  if (const auto literal = std::find(port.literals.begin(), port.literals.end(), word);
      literal != port.literals.end()) {
    word = std::to_string(literal - port.literals.begin());
  }
  const bool is_negative = port.is_signed && word.starts_with('-');
  std::optional<PortValue> bits = parse_magnitude(word.substr(is_negative ? 1 : 0));
  if (!bits && !port.literals.empty()) {
    throw InputError("{} takes {}", port.name, fmt::join(port.literals, ", "));
  }
  if (!bits) {
    throw InputError("write PORT=VALUE, as in en=1, mode=0b10, value=0x1F or start=1@1ms..2ms");
  }
  const bool overflows = bits->size() > width;
  bits->resize(width, '0');
  const std::size_t lowest_one = bits->find('1');
  const bool flips = is_negative && lowest_one != std::string::npos;
  for (std::size_t at = lowest_one + 1; flips && at < width; ++at) {
    (*bits)[at] = (*bits)[at] == '1' ? '0' : '1';
  }
  if (overflows || (flips && bits->back() == '0')) {
    throw InputError("the value does not fit the {}-bit port", width);
  }
  return *bits;
}

PortValue resting_value(const DesignPort& port) {
  PortValue value(port.width, port.has_default ? '-' : '0');
  if (port.bounds && !port.has_default) {
    const int width = port.scalar_width();
    const PortValue scalar =
        bits_of(std::clamp<std::int64_t>(0, port.bounds->first, port.bounds->second), width);
    for (int at = 0; at < port.width; at += width) {
      value.replace(at, width, scalar);
    }
  }
  return value;
}

void check_bounds(const PortValue& value, const DesignPort& port) {
  const int width = port.scalar_width();
  for (int at = 0; port.bounds && at < port.width; at += width) {
    const std::string_view scalar = std::string_view(value).substr(at, width);
    const std::int64_t number = number_in(scalar, port.is_signed);
    if (scalar.front() != '-' && (number < port.bounds->first || number > port.bounds->second)) {
      throw InputError("{} takes {} to {}", port.name, port.bounds->first, port.bounds->second);
    }
  }
}

std::string describe_port_value(const PortValue& value, const DesignPort& port) {
  if (value.find_first_not_of('-') == std::string::npos) {
    return "its default";
  }
  const std::size_t used = value.rfind('1') + 1;
  if (used == 0 || (used < 64 && port.ranges.size() <= (port.bounds ? 0 : 1))) {
    const std::int64_t number = number_in(value, port.is_signed);
    return port.literals.empty() || !port.ranges.empty() ? std::to_string(number)
                                                         : port.literals.at(number);
  }
  std::string digits;
  for (std::size_t at = 0; at < used; at += 4) {
    digits.insert(0, fmt::format("{:X}", number_in(value.substr(at, 4), false)));
  }
  return "0x" + digits;
}

}  // namespace ledtwin::sim
