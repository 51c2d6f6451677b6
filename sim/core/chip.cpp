#include "sim/core/chip.hpp"

#include <algorithm>

#include "sim/chips/as111x/family.hpp"
#include "sim/chips/dm13g/family.hpp"
#include "sim/chips/ma7219/family.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {

std::span<const Chip> all_chips() {
  static const std::vector<Chip> registry = {spi::ma7219(), spi::ma7221(), spi::a8468(),
                                             as1117::chip(), dm13g::chip()};
  return registry;
}

const Chip& find_chip(std::string_view name) {
  const std::string wanted = to_lower(name);
  std::vector<std::string> names;
  for (const Chip& chip : all_chips()) {
    if (chip.name == wanted || std::count(chip.aliases.begin(), chip.aliases.end(), wanted) != 0) {
      return chip;
    }
    names.push_back(chip.name);
  }
  throw InputError("unknown chip '{}'; the chips are {}", printable(name), fmt::join(names, ", "));
}

Pins Chip::mask(Role role) const {
  Pins pins = 0;
  for (const Port& each : ports) {
    pins |= each.role == role ? each.bits.mask() : 0;
  }
  return pins;
}

const Port& Chip::port(std::string_view port_name) const {
  for (const Port& each : ports) {
    if (each.name == port_name) {
      return each;
    }
  }
  throw InputError("{} has no pin '{}'", name, printable(port_name));
}

void Chip::check_chain(std::size_t length) const {
  if (length < 1 || length > longest_chain) {
    throw InputError("--chain {}: a chain of {} has 1 to {} chips", length, name, longest_chain);
  }
}

}  // namespace ledtwin::sim
