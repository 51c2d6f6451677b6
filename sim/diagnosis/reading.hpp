#pragma once

#include <vector>

#include "sim/core/monitor.hpp"
#include "sim/diagnosis/stretch.hpp"

namespace ledtwin::sim {

// One way to understand some traffic.
struct Reading {
  Stretch stretch;
  std::size_t length = 1;
  EdgeOrder edge_order = EdgeOrder::DataFirst;
  Time resolution{};
  Circumstances circumstances;
  std::vector<std::uint8_t> straps;       // by chip; none if it is shorter
  std::vector<RegisterWrite> afterwards;  // go to every chip once the stretch has ended
};

// What comes of it.
struct Playback {
  std::vector<Finding> findings;
  Evidence evidence;
  std::vector<ChipState> chips;
};

// Plays it to fresh golden models. Long rests are cut short, and recorded replies are not judged.
Playback play_back(const Chip& chip, const Reading& reading);

}  // namespace ledtwin::sim
