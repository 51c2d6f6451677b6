#include "sim/core/bit_string.hpp"

#include <fmt/format.h>

namespace ledtwin::sim {

BitString chain_frame(std::span<const std::uint16_t> words, int word_bits) {
  BitString bits;
  for (std::size_t chip = words.size(); chip-- > 0;) {
    for (int bit = word_bits - 1; bit >= 0; --bit) {
      bits.push_back((words[chip] >> bit & 1) != 0);
    }
  }
  return bits;
}

std::string describe_bits(const BitString& bits, int word_bits) {
  constexpr std::size_t longest = 64;
  std::string text;
  std::size_t at = 0;
  for (; at < bits.size() % word_bits; ++at) {
    text += bits[at] ? '1' : '0';
  }
  text += at == 0 ? "" : "b";
  while (at < bits.size() && text.size() < longest) {
    unsigned word = 0;
    for (int bit = 0; bit < word_bits; ++bit) {
      word = word << 1 | (bits[at++] ? 1 : 0);
    }
    text += fmt::format("{}{:0{}X}", text.empty() ? "" : " ", word, (word_bits + 3) / 4);
  }
  return fmt::format("[{}{}] {} bits", text, at < bits.size() ? " ..." : "", bits.size());
}

}  // namespace ledtwin::sim
