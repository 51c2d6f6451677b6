#include "hls/chips/as111x/family.hpp"

namespace ledtwin::hls {

Clone generate_as1115(const CloneOptions& options) {
  return as111x::generate(
      {.name = "as1115", .key_pins = {"key_a", "key_b"}, .fastest_bus = 1'000'000}, options);
}

}  // namespace ledtwin::hls
