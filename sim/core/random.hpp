#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>

#include "sim/core/bit_string.hpp"
#include "support/units.hpp"

namespace ledtwin::sim {

// The standard distributions differ between libraries; a seed must mean the same everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t bits() { return engine_(); }
  std::uint8_t byte() { return static_cast<std::uint8_t>(bits()); }
  unsigned below(std::size_t bound) { return static_cast<unsigned>(bits() % bound); }
  unsigned between(std::size_t low, std::size_t high) {
    return static_cast<unsigned>(low) + below(high - low + 1);
  }
  bool percent(unsigned chance) { return below(100) < chance; }

  // About one bit in eight is set.
  std::uint64_t sparse_bits() {
    std::uint64_t word = bits();
    word &= bits();
    return word & bits();
  }

  BitString bit_string(std::size_t length) {
    BitString string;
    while (string.size() < length) {
      string.push_back(percent(50));
    }
    return string;
  }

  template <typename Value>
  Value pick(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

  // Always even. See "Even and odd picoseconds" in docs/architecture.md.
  Time time(Time low, Time high) {
    const auto first = static_cast<std::uint64_t>((low.count() + 1) / 2);
    const auto last = std::max(first, static_cast<std::uint64_t>(high.count() / 2));
    return Time(static_cast<std::int64_t>(2 * (first + bits() % (last - first + 1))));
  }

  // The same, but often one of the two limits.
  Time time_or_limit(Time low, Time high) {
    const unsigned choice = below(4);
    return choice == 0 ? time(low, low) : choice == 1 ? time(high, high) : time(low, high);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ledtwin::sim
