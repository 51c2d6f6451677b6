#pragma once

#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// Joins single chips' pins into a chain's, by their roles.
class ChainLinks {
 public:
  explicit ChainLinks(const Chip& chip)
      : serial_in_(chip.mask(Role::SerialIn)),
        serial_out_(chip.mask(Role::SerialOut)),
        wired_or_(chip.mask(Role::WiredOr)),
        own_(chip.mask(Role::Own)) {}

  // The bus as the chip after one with these outputs sees it.
  Pins downstream(Pins bus, Pins outputs) const {
    return (bus & ~serial_in_) | ((outputs & serial_out_) != 0 ? serial_in_ : 0);
  }

  void group(const std::vector<Pins>& each, PinGroups& groups) const {
    Pins shared = each.back() & serial_out_;
    for (std::size_t chip = 0; chip < each.size(); ++chip) {
      shared |= each[chip] & wired_or_;
      groups[chip_group(chip)] = each[chip] & own_;
    }
    groups[host_group] = shared;
  }

 private:
  Pins serial_in_;
  Pins serial_out_;
  Pins wired_or_;
  Pins own_;
};

}  // namespace ledtwin::sim
