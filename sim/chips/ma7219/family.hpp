#pragma once

#include "sim/bus/spi/pins.hpp"
#include "sim/core/chip.hpp"
#include "sim/core/multiplexed_pins.hpp"

namespace ledtwin::sim::ma7219_family {

using namespace spi;

Chip ma7219();
Chip ma7221();
Chip a8468();

std::vector<Scenario> directed_scenarios(Features features);
void random_scenario(Traffic& traffic, Features features);
hls::Script self_test(const Chip& chip, Features features);

Catalogue ma7219_catalogue();
Catalogue ma7221_catalogue();
Catalogue a8468_catalogue();

}  // namespace ledtwin::sim::ma7219_family
