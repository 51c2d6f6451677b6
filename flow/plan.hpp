#pragma once

#include <map>

#include "flow/clock.hpp"
#include "flow/pads.hpp"

namespace ledtwin::flow {

struct BuildOptions {
  hls::CloneOptions clone;  // its clock is ignored
  std::optional<Hertz> clock;
  PadOptions pads;
  bool verify = false;
  int seed = 1;
  int attempts = 20;
};

// All that is decided before a tool runs.
struct Plan {
  const sim::Chip* chip = nullptr;
  Board board;
  BuildOptions options;  // with the clone's clock filled in
  ClockPlan clock;
  hls::Clone clone;
  Hertz bus_clock = 0;
  std::vector<Pad> pads;

  const FpgaFamily& family() const { return *board.device->family; }
  std::string bitstream() const;

  // The pad of a one-bit port.
  const Pad& pad_of(std::string_view port) const;
  bool has_pads(const sim::Port& port) const;
};

// Look-up tables that hold an input back, by port.
using DelayCells = std::map<std::string, int>;

// Throws InputError if the options cannot be met on this board.
Plan make_plan(const sim::Chip& chip, const Board& board, const BuildOptions& options);

}  // namespace ledtwin::flow
