#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

// The write side of a register bus.
struct WriteBus : Bundle {
  Value write = forward("write");  // for one cycle: store `data` at `address`
  Value address;
  Value data = forward("data", 8);

  WriteBus(Module& module, Side side, int address_bits)
      : Bundle(module, side), address(forward("address", address_bits)) {}

  Value writes(int register_address) const {
    return write && address == hex(address.width(), register_address);
  }
};

// Bits of a register that the host writes.
struct Field {
  Reg bits;
  int address = 0;
  int low_bit = 0;
};

// Stores the bus's writes in the fields, which all return to zero while `clear` holds.
void store_writes(Module& m, const WriteBus& bus, const std::string& comment,
                  const std::vector<Field>& fields, const std::optional<Value>& clear = {});

}  // namespace ledtwin::hls
