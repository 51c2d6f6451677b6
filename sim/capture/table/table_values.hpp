#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ledtwin::capture {

// How Saleae's Logic writes a decoded value.
enum class ValueBase {
  Hex,           // 0x0F, or with its character: '15' (0x0F)
  Binary,        // 0b00001111, or in groups: 0b  0000  1111
  Decimal,       // 15
  QuotedAscii,   // Logic 1: A, COMMA, \n, ' ', '15'
  EscapedAscii,  // Logic 2: A, \0, \x0F, with a character for each byte of a word
};
inline constexpr int value_bases = 5;

std::string_view base_name(ValueBase base);

struct TableValue {
  std::uint64_t number = 0;
  std::size_t bits = 0;  // as the digits show them; 0 where they do not
};

std::optional<TableValue> parse_table_value(std::string_view cell, ValueBase base);

}  // namespace ledtwin::capture
