#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "sim/capture/input/text_input.hpp"
#include "sim/capture/numbers.hpp"
#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

// Numbers a VCD's identifier codes from 1. The commonest, of one or two characters, skip hashing.
class VcdCodes {
 public:
  std::uint32_t add(std::string_view code);
  std::uint32_t count() const { return count_; }

  // 0 if `code`, which is not empty, was never added.
  std::uint32_t find(std::string_view code) const {
    if (code.size() <= 2) {
      return short_[short_index(code)];
    }
    const auto found = long_.find(code);
    return found == long_.end() ? 0 : found->second;
  }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  static std::size_t short_index(std::string_view code) {
    const auto second = static_cast<unsigned char>(code.size() == 2 ? code[1] : 0);
    return static_cast<unsigned char>(code[0]) | second << 8;
  }

  std::vector<std::uint32_t> short_ = std::vector<std::uint32_t>(1 << 16);
  std::unordered_map<std::string, std::uint32_t, Hash, std::equal_to<>> long_;
  std::uint32_t count_ = 0;
};

struct VcdHeader {
  struct Source {
    std::uint32_t variable;  // as `codes` numbers it
    std::uint16_t bit;       // from the right of the value
    std::uint16_t width;
  };

  Info info;
  Tick tick;
  bool counts_samples = false;  // a tick is the sample period
  VcdCodes codes;
  std::vector<Source> sources;  // one for each channel

  // The variables in which an ILA marks breaks in its recording, or 0.
  std::uint32_t ila_window = 0;
  std::uint32_t ila_gap = 0;
};

// Reads up to and including $enddefinitions.
VcdHeader read_vcd_header(TextInput& input, const ReaderOptions& options);

// Reads the words up to $end, and returns the first few thousand characters of them.
std::string read_vcd_section(TextInput& input, const std::string& keyword);

}  // namespace ledtwin::capture
