#include "sim/capture/table/table_values.hpp"

#include <array>
#include <string>

#include "sim/capture/limits.hpp"
#include "sim/capture/numbers.hpp"

namespace ledtwin::capture {
namespace {

std::optional<TableValue> parse_prefixed(std::string_view cell, std::string_view marks,
                                         std::size_t digit_bits) {
  if (cell.size() < 3 || cell[0] != '0' || marks.find(cell[1]) == std::string_view::npos) {
    return std::nullopt;
  }
  std::string digits(cell.substr(2));
  std::erase(digits, ' ');
  const auto number = parse_integer<std::uint64_t>(digits, 1 << digit_bits);
  const std::size_t bits = digits.size() * digit_bits;
  return number && bits <= limits::word_bits ? std::optional(TableValue{*number, bits})
                                             : std::nullopt;
}

// Leading zeros would be hex or binary that has lost its prefix.
std::optional<TableValue> parse_plain_decimal(std::string_view cell) {
  const auto number = parse_integer<std::uint64_t>(cell);
  return number && (cell.size() == 1 || cell[0] != '0') ? std::optional(TableValue{*number})
                                                        : std::nullopt;
}

// The character that `letter` stands for after a backslash.
std::optional<unsigned char> escaped_character(char letter) {
  constexpr std::string_view letters = "0abtnvfr\\\"'";
  constexpr std::string_view characters("\0\a\b\t\n\v\f\r\\\"'", letters.size());
  const std::size_t at = letters.find(letter);
  return at == std::string_view::npos ? std::nullopt : std::optional<unsigned char>(characters[at]);
}

bool is_printable_ascii(char letter) {
  return letter >= ' ' && letter <= '~';
}

std::optional<TableValue> parse_quoted_ascii(std::string_view cell) {
  if (cell.size() == 1 && is_printable_ascii(cell[0])) {
    return TableValue{static_cast<unsigned char>(cell[0])};
  }
  if (cell == "COMMA" || cell == "' '" || cell == "\"\"") {
    return TableValue{static_cast<unsigned char>(cell == "COMMA" ? ',' : cell[1])};
  }
  if (cell == "\\t" || cell == "\\n" || cell == "\\r") {
    return TableValue{escaped_character(cell[1]).value_or(0)};
  }
  const bool quoted = cell.size() > 2 && cell.starts_with('\'') && cell.ends_with('\'');
  return quoted ? parse_plain_decimal(cell.substr(1, cell.size() - 2)) : std::nullopt;
}

std::optional<TableValue> parse_escaped_ascii(std::string_view cell) {
  TableValue value;
  for (; !cell.empty() && value.bits < limits::word_bits; value.bits += 8) {
    const auto code = cell.starts_with("\\x") && cell.size() >= 4
                          ? parse_integer<unsigned char>(cell.substr(2, 2), 16)
                          : std::nullopt;
    const auto escaped =
        cell.size() >= 2 && cell[0] == '\\' ? escaped_character(cell[1]) : std::nullopt;
    if (!is_printable_ascii(cell[0])) {
      return std::nullopt;
    }
    value.number = value.number << 8 | code.value_or(escaped.value_or(cell[0]));
    cell.remove_prefix(code ? 4 : (escaped || cell.starts_with("\"\"") ? 2 : 1));
  }
  return cell.empty() && value.bits != 0 ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string_view base_name(ValueBase base) {
  constexpr std::array<std::string_view, value_bases> names = {"hex", "binary", "decimal", "ASCII",
                                                               "ASCII"};
  return names[static_cast<std::size_t>(base)];
}

std::optional<TableValue> parse_table_value(std::string_view cell, ValueBase base) {
  switch (base) {
    case ValueBase::Hex:
      if (const std::size_t open = cell.rfind('(');
          open != std::string_view::npos && cell.ends_with(')')) {
        cell = cell.substr(open + 1, cell.size() - open - 2);
      }
      return parse_prefixed(cell, "xX", 4);
    case ValueBase::Binary:
      return parse_prefixed(cell, "bB", 1);
    case ValueBase::Decimal:
      return parse_plain_decimal(cell);
    case ValueBase::QuotedAscii:
      return parse_quoted_ascii(cell);
    case ValueBase::EscapedAscii:
      return parse_escaped_ascii(cell);
  }
  return std::nullopt;
}

}  // namespace ledtwin::capture
