#pragma once

#include "sim/chips/ma7219/family.hpp"
#include "sim/core/traffic.hpp"

// Each family's co-simulation traffic. A scenario checks nothing: the comparison does.
namespace ledtwin::sim {

namespace spi {
std::vector<Scenario> directed_scenarios(Features features);
void random_scenario(Traffic& traffic, Features features);
}  // namespace spi

namespace as1117 {
std::vector<Scenario> directed_scenarios();
void random_scenario(Traffic& traffic);
}  // namespace as1117

namespace dm13g {
std::vector<Scenario> directed_scenarios();
void random_scenario(Traffic& traffic);
}  // namespace dm13g

}  // namespace ledtwin::sim
