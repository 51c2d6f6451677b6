#pragma once

#include <string>
#include <vector>

#include "hls/clone.hpp"

// The AS1115 and AS1117. A chip is three parts, which meet at a register bus:
//
//   SCL, SDA -- bus.hpp --+-- display.hpp -- seg, dig_n
//                         +-- keys.hpp ----- key inputs, IRQ
//
// The register bus is `address`, `data` with the one-cycle strobe `write`, and `read_data` with the
// one-cycle strobe `fetch`. A part reads as zero outside its own registers, so the parts are ORed.
namespace ledtwin::hls::as111x {

// What tells the siblings apart.
struct Variant {
  std::string name;
  std::vector<std::string> key_pins;  // eight keys each; the first also has the address straps
  bool has_reset_pin = false;
  Hertz fastest_bus = 0;
};

Clone generate(const Variant& variant, const CloneOptions& options);

}  // namespace ledtwin::hls::as111x
