#include "sim/picture/digit_text.hpp"

#include <map>

#include "support/text.hpp"

namespace ledtwin::picture {
namespace {

// By segments A to G. Where a letter looks like a numeral, the numeral wins.
char character_of(std::uint8_t segments) {
  static const std::map<std::uint8_t, char> characters = {
      {0x00, ' '}, {0x7E, '0'}, {0x30, '1'}, {0x6D, '2'}, {0x79, '3'}, {0x33, '4'}, {0x5B, '5'},
      {0x5F, '6'}, {0x70, '7'}, {0x72, '7'}, {0x7F, '8'}, {0x7B, '9'}, {0x73, '9'}, {0x77, 'A'},
      {0x7D, 'a'}, {0x1F, 'b'}, {0x4E, 'C'}, {0x0D, 'c'}, {0x3D, 'd'}, {0x4F, 'E'}, {0x6F, 'e'},
      {0x47, 'F'}, {0x5E, 'G'}, {0x37, 'H'}, {0x17, 'h'}, {0x06, 'I'}, {0x38, 'J'}, {0x3C, 'J'},
      {0x0E, 'L'}, {0x76, 'N'}, {0x15, 'n'}, {0x1D, 'o'}, {0x67, 'P'}, {0x05, 'r'}, {0x0F, 't'},
      {0x3E, 'U'}, {0x1C, 'u'}, {0x3B, 'y'}, {0x01, '-'}, {0x08, '_'}, {0x09, '='}};
  const auto found = characters.find(segments);
  return found == characters.end() ? '?' : found->second;
}

}  // namespace

std::string read_digits(std::span<const std::uint8_t, 8> digits) {
  std::string text;
  for (const std::uint8_t digit : digits) {
    text.insert(0, character_of(digit & 0x7F) + std::string((digit & 0x80) != 0 ? "." : ""));
  }
  return std::string(trim(text));
}

}  // namespace ledtwin::picture
