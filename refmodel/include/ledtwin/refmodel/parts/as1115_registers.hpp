#pragma once

#include <cstdint>

#include "ledtwin/refmodel/parts/as1117_registers.hpp"

namespace ledtwin::refmodel {

// The AS1115's register file: the AS1117's, where keys() is KEYA, and one register more.
//
//   0x1D       R xxxxxxxx  keys on KEYB: 0 is closed (read only)
class As1115Registers : public As1117Registers {
 public:
  enum : std::uint8_t { KeysB = 0x1D };

  static bool has_register(int address) {
    return address == KeysB || As1117Registers::has_register(address);
  }
  std::uint8_t read(std::uint8_t address, bool rset_open = false, bool rset_short = false) const {
    return address == KeysB ? keys_b_ : As1117Registers::read(address, rset_open, rset_short);
  }

  void set_keys_b(std::uint8_t value) { keys_b_ = value; }
  std::uint8_t keys_b() const { return keys_b_; }

  bool operator==(const As1115Registers&) const = default;

 private:
  std::uint8_t keys_b_ = 0xFF;
};

}  // namespace ledtwin::refmodel
