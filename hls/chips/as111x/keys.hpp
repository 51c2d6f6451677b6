#pragma once

#include <string>
#include <vector>

#include "hls/chips/as111x/registers.hpp"

// What hangs on the key inputs: keys and address straps.
namespace ledtwin::hls::as111x {

// Eight keys and one key register for each of one or two pins. Each pin comes in, synchronised and
// inverted, as <pin>_low.
struct Keyscan : Module {
  Value pin_reset = input("pin_reset");
  Value straps_in_use = input("straps_in_use");
  Value awake = input("awake");
  Value step = input("step", 4);
  Value key_slot = input("key_slot");
  Value second_key_slot = input("second_key_slot");
  Value step_ends = input("step_ends");
  Value slot_ends = input("slot_ends");
  std::vector<Value> pins_low;  // the last pin first, as concat() wants them
  Value address = input("address", address_bits);
  Value fetch = input("fetch");
  Value key_lines = output("key_lines", 8);
  Reg irq_pull = output_reg("irq_pull");
  Value read_data = output("read_data", 8, "zero unless address is a key register's");

  explicit Keyscan(const std::vector<std::string>& pins);
};

// Register 0x2D, which gives the chip the I2C address that its straps select.
struct Addressing : Module {
  Value held = input("controls_held");
  Value write = input("write");
  Value address = input("address", address_bits);
  Value use_straps = input("use_straps", 1, "of the byte being written");
  Value awake = input("awake");
  Value key_low = input("key_low");
  Reg straps_in_use = output_reg("straps_in_use");
  Value probing = output("probing");
  Value probe_lines = output("probe_lines", 8);
  Value own_address = output("own_address", 7);

  explicit Addressing(int probe_cycles);
};

}  // namespace ledtwin::hls::as111x
