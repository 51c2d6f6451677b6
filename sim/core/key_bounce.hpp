#pragma once

#include <vector>

#include "sim/core/panel.hpp"
#include "sim/core/random.hpp"

namespace ledtwin::sim {

// The panel changes of a key that closes or opens at `time`, and bounces for `bounce` at most.
inline std::vector<PanelChange> key_movement(Time time, std::size_t chip, unsigned line,
                                             bool closes, Time bounce, Random& random) {
  std::vector<PanelChange> changes;
  const auto add = [&](Time at, bool closed) {
    changes.push_back({at, chip, [=](Panel& panel) {
                         panel.keys = static_cast<std::uint16_t>((panel.keys & ~(1U << line)) |
                                                                 (closed ? 1U : 0U) << line);
                       }});
  };
  add(time, closes);
  const int rebounds = bounce == Time::zero() ? 0 : static_cast<int>(random.between(2, 6));
  for (int edge = 0; edge < 2 * rebounds; ++edge) {
    const Time share = bounce / (2 * rebounds);
    add(time + edge * share + random.time(share / 8, share), closes == (edge % 2 == 1));
  }
  return changes;
}

}  // namespace ledtwin::sim
