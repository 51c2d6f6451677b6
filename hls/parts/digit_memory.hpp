#pragma once

#include "hls/parts/register_map.hpp"

namespace ledtwin::hls {

struct DigitMemorySpec {
  int address_bits = 4;
  bool clearable = false;
  bool block_ram = false;
  bool pipelined = false;  // `digit_value` comes a cycle later, as it must from a block RAM
};

// Registers 1 to 8.
struct DigitMemory : Module {
  WriteBus bus;
  std::optional<Value> soft_reset;  // if it is clearable
  Value digit = input("digit", 3, "the one being scanned");
  Value digit_value = output("digit_value", 8);

  explicit DigitMemory(const DigitMemorySpec& spec);
};

}  // namespace ledtwin::hls
