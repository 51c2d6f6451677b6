#pragma once

#include <cstdint>
#include <functional>

#include "ledtwin/refmodel/panel.hpp"
#include "support/units.hpp"

namespace ledtwin::sim {

// All that is wired to one chip but its bus: keys, address straps, LEDs and their faults.
using refmodel::Panel;
using refmodel::straps_for;

struct PanelChange {
  Time time{};
  std::size_t chip = 0;
  std::function<void(Panel&)> apply;
};

}  // namespace ledtwin::sim
