#pragma once

#include <numeric>
#include <vector>

#include "sim/core/chip.hpp"

namespace ledtwin::sim {

// What came first when data and clock change in one timestamp.
enum class EdgeOrder { DataFirst, ClockFirst };

// The bus from `time` on.
struct BusState {
  Time time{};
  Pins bus = 0;
};

// A bounded piece of a capture, held in memory so that it can be read in other ways.
struct Stretch {
  std::vector<BusState> states;  // in order of time; the first is no edge
  Time end{};
};

// Enough states for a chain's set-up and several pictures.
std::size_t stretch_limit(std::size_t chain_length);

// Splits a change of the bus into the steps in which a chip sees it.
class EdgeSteps {
 public:
  EdgeSteps(const Chip& chip, EdgeOrder order)
      : late_(order == EdgeOrder::DataFirst
                  ? std::accumulate(chip.edge_order.begin(), chip.edge_order.end(), Pins{0},
                                    std::bit_or<>())
                  : 0) {}

  // The bus after the first step; the second step leads to `after`. Either may change nothing.
  Pins first_step(Pins before, Pins after) const { return (after & ~late_) | (before & late_); }

 private:
  Pins late_;
};

// One pin of a stretch.
struct Line {
  bool starts_high = false;
  std::vector<Time> edges;  // in order of time
};

Line line_of(const Stretch& stretch, Bits pin);
// Two edges at one time cancel.
Stretch with_line(const Stretch& stretch, Bits pin, Line line);

// What lies between two strobes, or between START and the next START or STOP. The numbers are
// places in the stretch.
struct Frame {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<std::size_t> clocks;  // the rises that take a bit
  std::size_t word_bits = 0;
};

// The frames that end within the stretch.
std::vector<Frame> frames_of(const Stretch& stretch, const Framing& framing);

// Drops what follows the last frame, if there is one.
void cut_after_last_frame(Stretch& stretch, const Framing& framing);

}  // namespace ledtwin::sim
