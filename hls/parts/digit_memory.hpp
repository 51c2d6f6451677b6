#pragma once

#include "hls/parts/register_map.hpp"

namespace ledtwin::hls {

enum class DigitStorage {
  Registers,  // any digit can be read at once
  Rings,      // smaller, but a digit may take `ring_seek_cycles` to come round
  BlockRam
};

// Three turns, each of which may have to wait for a write, and a cycle to read.
inline constexpr int ring_seek_cycles = 7;

struct DigitMemorySpec {
  int address_bits = 4;
  bool clearable = false;
  DigitStorage storage = DigitStorage::Registers;
  bool pipelined = false;  // `digit_value` comes a cycle later, as it must from a block RAM
};

// Registers 1 to 8.
struct DigitMemory : Module {
  WriteBus bus;
  std::optional<Value> soft_reset;  // if it is clearable
  std::optional<Value> stopped;     // with rings: `digit` is about to return to 0
  Value digit = input("digit", 3, "the one being scanned");
  Value digit_value = output("digit_value", 8);

  explicit DigitMemory(const DigitMemorySpec& spec);
};

}  // namespace ledtwin::hls
