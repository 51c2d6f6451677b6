#include "hls/chips/as111x/family.hpp"

namespace ledtwin::hls {

Clone generate_as1117(const CloneOptions& options) {
  return as111x::generate(
      {.name = "as1117", .key_pins = {"key"}, .has_reset_pin = true, .fastest_bus = 3'400'000},
      options);
}

}  // namespace ledtwin::hls
