#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hls/clone.hpp"
#include "hls/parts/register_map.hpp"

// The MA7219 family's bus, sampled by the system clock: what `--front-end sampled` selects.
namespace ledtwin::hls {

// What the front end asks of the host at this system clock.
SampledBus sampled_bus_limits(Hertz clock);

// The fastest bus within those limits that also leaves a real chip on DOUT its set-up time.
Hertz fastest_sampled_bus(Hertz clock);

// Throws InputError, with a clock that would do, if this one cannot serve that bus.
void require_sampled_bus(Hertz clock, Hertz bus_clock);

// The limits in words, for a chip whose strobe is a chip select or else LOAD.
std::vector<std::string> sampled_bus_notes(Hertz clock, bool chip_select);

struct SampledSpi : Module {
  Value din = async_input("din");
  Value clk = async_input("clk");
  Value strobe = async_input("strobe");
  Value dout = output("dout");
  WriteBus writes{*this, Bundle::Side::Source, 4};
  std::optional<Value> clk_rose;  // if asked for: a cycle after a write from the same instant

  SampledSpi(const SampledBus& limits, bool chip_select, bool reports_clk);
};

}  // namespace ledtwin::hls
