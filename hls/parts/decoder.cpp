#include "hls/parts/decoder.hpp"

#include <fmt/format.h>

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

unsigned segment_bits(const Glyph& glyph) {
  unsigned bits = 0;
  for (const char segment : glyph.segments) {
    bits |= 1U << ('g' - segment);
  }
  return bits;
}

std::vector<Row> code_b_rows() {
  std::vector<Row> rows;
  const auto add = [&](const Glyph& glyph) {
    rows.push_back(
        {hex(4, rows.size()), hex(7, segment_bits(glyph)), std::string(glyph.character)});
  };
  std::for_each(numerals.begin(), numerals.end(), add);
  std::for_each(code_b_letters.begin(), code_b_letters.end(), add);
  return rows;
}

// The segments in which each HEX letter differs from Code B's.
std::vector<Row> hex_change_rows() {
  std::vector<Row> rows;
  for (std::size_t at = 0; at < hex_letters.size(); ++at) {
    const Glyph& from = code_b_letters.at(at);
    const Glyph& to = hex_letters.at(at);
    rows.push_back({hex(4, numerals.size() + at), hex(7, segment_bits(from) ^ segment_bits(to)),
                    fmt::format("{} to {}", from.character, to.character)});
  }
  return rows;
}

struct SegmentTable : Module {
  Value index = input("index", 4);
  Value segments = output("segments", 7, "A B C D E F G");

  SegmentTable(const std::string& name, const std::string& what, const std::vector<Row>& rows)
      : Module(name,
               what + " Each segment is one LUT, as long as synthesis keeps the table apart.") {
    assign(segments, table(name, index, rows));
    keep_hierarchy();
  }
};

}  // namespace

Decoder::Decoder(Fonts fonts, bool pipelined)
    : Module("decoder", "Turns the scanned digit's register into segments.") {
  const auto staged = [&](const Value& signal) {
    return pipelined ? delayed(signal.text() + "_q", signal) : signal;
  };
  const Value decodes = staged(pick_bit(*this, "decodes", digit, decode_mode));
  const Value lights_all = staged(all_on);

  const auto look_up = [&](const std::string& name, const std::string& what,
                           const std::vector<Row>& rows, const Value& index) {
    const SegmentTable rom(name, what, rows);
    Value found = wire(name, 7);
    instantiate(rom, {{rom.index, index}, {rom.segments, found}});
    return found;
  };

  Value glyph = look_up("code_b", "The Code B font.", code_b_rows(), digit_value.slice(3, 0));
  if (fonts == Fonts::CodeBAndHex) {
    hex_font = input("hex_font");
    // Without its top bit, no character is a letter.
    const Value letter = concat({staged(*hex_font) && digit_value[3], digit_value.slice(2, 0)});
    glyph = wire("glyph",
                 glyph ^ look_up("hex_changes", "The segments that turn Code B into the HEX font.",
                                 hex_change_rows(), letter));
  }
  const Value segments = wire("segments", select(decodes, glyph, digit_value.slice(6, 0)));
  assign(pattern, select(lights_all, hex(8, 0xFF), concat({digit_value[7], segments})));
}

}  // namespace ledtwin::hls
