#pragma once

#include <cstdint>
#include <string>

#include "hls/controller.hpp"
#include "ledtwin/hls.hpp"

namespace ledtwin::hls {

// What a chip allows its controller.
struct ControllerSpec {
  std::string chip;  // lower case
  int longest_chain = 256;
  Hertz fastest_bus = 0;
  Hertz default_bus = 0;

  std::string top() const { return "ledtwin_" + chip + "_host"; }
};

// The rate that the bus must not exceed. Throws InputError for options that cannot be met.
Hertz bus_limit(const ControllerSpec& spec, const ControllerOptions& options);

// The two halves of a bus clock's period, in system clocks.
struct BusPhases {
  std::int64_t low = 1;
  std::int64_t high = 1;

  // The shortest period that keeps to `rate`, with halves no shorter than these and as even as can
  // be.
  BusPhases stretched_to(Hertz rate, Hertz clock) const;
  std::int64_t period() const { return low + high; }
};

// A controller's `data` is read this many cycles or more after its `address` changes.
inline constexpr int read_latency = 3;

// `pass_cycles` is how long one refresh of the whole chain takes.
Controller finish_controller(const ControllerSpec& spec, const ControllerOptions& options,
                             const Module& top, const BusPhases& bus, std::int64_t pass_cycles);

}  // namespace ledtwin::hls
