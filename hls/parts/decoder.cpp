#include "hls/parts/decoder.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {
namespace {

//    a
//  f   b
//    g
//  e   c
//    d
struct Glyph {
  std::string_view character;
  std::string_view segments;
};

constexpr std::array<Glyph, 10> numerals = {{{"0", "abcdef"},
                                             {"1", "bc"},
                                             {"2", "abdeg"},
                                             {"3", "abcdg"},
                                             {"4", "bcfg"},
                                             {"5", "acdfg"},
                                             {"6", "acdefg"},
                                             {"7", "abc"},
                                             {"8", "abcdefg"},
                                             {"9", "abcdfg"}}};

using Letters = std::array<Glyph, 6>;
constexpr Letters code_b_letters = {
    {{"-", "g"}, {"E", "adefg"}, {"H", "bcefg"}, {"L", "def"}, {"P", "abefg"}, {"blank", ""}}};
constexpr Letters hex_letters = {{{"A", "abcefg"},
                                  {"b", "cdefg"},
                                  {"C", "adef"},
                                  {"d", "bcdeg"},
                                  {"E", "adefg"},
                                  {"F", "aefg"}}};

std::vector<Row> font_rows(const Letters& letters) {
  std::vector<Row> rows;
  const auto add = [&](const Glyph& glyph) {
    unsigned bits = 0;
    for (const char segment : glyph.segments) {
      bits |= 1U << ('g' - segment);
    }
    rows.push_back({hex(4, rows.size()), hex(7, bits), std::string(glyph.character)});
  };
  std::for_each(numerals.begin(), numerals.end(), add);
  std::for_each(letters.begin(), letters.end(), add);
  return rows;
}

}  // namespace

Decoder::Decoder(Fonts fonts, bool pipelined)
    : Module("decoder", "Turns the scanned digit's register into segments.") {
  const auto staged = [&](const Value& signal) {
    return pipelined ? delayed(signal.text() + "_q", signal) : signal;
  };
  const Value value = digit_value;
  const Value decodes = staged(pick(*this, "decodes", digit, bits_of(decode_mode)));
  const Value lights_all = staged(all_on);

  Value glyph = table("code_b", value.slice(3, 0), font_rows(code_b_letters));
  if (fonts == Fonts::CodeBAndHex) {
    const Value hexadecimal = table("hexadecimal", value.slice(3, 0), font_rows(hex_letters));
    hex_font = input("hex_font");
    glyph = wire("glyph", select(staged(*hex_font), hexadecimal, glyph));
  }
  const Value segments = wire("segments", select(decodes, glyph, value.slice(6, 0)));
  assign(pattern, select(lights_all, hex(8, 0xFF), concat({value[7], segments})));
}

}  // namespace ledtwin::hls
