#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/core/chip.hpp"

namespace ledtwin::sim::conform {

class Trial;

// Something that a datasheet promises. Where it leaves a choice, the check allows every choice.
struct Requirement {
  std::string name;
  std::string section;  // of the datasheet
  std::string statement;
  std::function<void(Trial&)> check;  // throws Failure or Skip
  std::vector<std::string> needs;     // optional pins
  bool is_long = false;
};

struct Catalogue {
  Hertz slowest_bus = 0;
  Hertz fastest_bus = 0;
  // For a bus that designs sample with their system clock: what that clock can be asked to serve.
  Hertz (*bus_served_by)(Hertz clock) = nullptr;
  std::vector<std::string> optional_pins;
  std::vector<Requirement> requirements;
};

// Throws InputError for a chip that has none.
const Catalogue& catalogue_of(const Chip& chip);

Catalogue ma7219_catalogue();
Catalogue ma7221_catalogue();
Catalogue a8468_catalogue();
Catalogue as1117_catalogue();
Catalogue dm13g_catalogue();

}  // namespace ledtwin::sim::conform
