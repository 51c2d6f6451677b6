#pragma once

#include <optional>

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

// Eight bytes in two rings of four. The rings turn until the wanted row is at their heads, so
// reading needs no multiplexer but the one between the rings. An FPGA's flip-flop has a look-up
// table of its own, which makes the turning free.
//
// Each turn takes a cycle without `hold`. The next row is one turn away, and the farthest three.
struct RingMemory : Module {
  static constexpr int rows = 4;

  std::optional<Value> clear;
  Value hold = input("hold", 1, "no turn in this cycle; it must be 1 in every write");
  Value write_low = input("write_low", 1, "store `data` in the low ring");
  Value write_high = input("write_high");
  Value write_row = input("write_row", 2);
  Value data = input("data", 8);
  Value read_row = input("read_row", 2);
  Value low = output("low", 8, "that row of the low ring, once it has come round");
  Value high = output("high", 8);

  // What is written to row `first_row` is read as row 0.
  RingMemory(const std::string& name, int first_row, bool clearable);
};

}  // namespace ledtwin::hls
