#include "hls/chips/as111x/bus.hpp"

#include <algorithm>
#include <vector>

#include "hls/parts/hand_written.hpp"
#include "support/error.hpp"

namespace ledtwin::hls::as111x {
namespace {

constexpr Hertz ns_per_second = 1'000'000'000;

struct I2cMode {
  Hertz rate;
  Hertz data_valid_ns;  // from SCL's fall; of all a mode's limits, this needs the fastest clock
  bool filtered;
};

// Slowest first.
std::vector<I2cMode> modes_of(const Variant& variant) {
  std::vector<I2cMode> modes = {
      {100'000, 3450, true}, {400'000, 900, true}, {1'000'000, 450, true}, {3'400'000, 70, false}};
  std::erase_if(modes, [&](const I2cMode& mode) { return mode.rate > variant.fastest_bus; });
  return modes;
}

bool serves(Hertz clock, const I2cMode& mode) {
  const int cycles = sda_latency + (mode.filtered ? spike_samples(clock) : 0);
  return cycles * ns_per_second <= mode.data_valid_ns * clock;
}

Hertz slowest_clock_for(const I2cMode& mode) {
  constexpr Hertz grain = 100'000;
  Hertz clock = grain;
  while (!serves(clock, mode)) {
    clock += grain;
  }
  return clock;
}

}  // namespace

int spike_samples(Hertz clock) {
  return static_cast<int>(clock * 50 / ns_per_second) + 1;
}

Hertz fastest_bus_served(const Variant& variant, const CloneOptions& options) {
  const std::vector<I2cMode> modes = modes_of(variant);
  const Hertz wanted = options.bus_clock.value_or(modes.front().rate);
  const I2cMode& needed = *std::find_if(modes.begin(), modes.end(),
                                        [&](const I2cMode& mode) { return mode.rate >= wanted; });
  if (!serves(options.clock, needed)) {
    throw InputError("--clock {}: {} needs at least {} to answer in time on a {} bus",
                     format_frequency(options.clock), variant.name,
                     format_frequency(slowest_clock_for(needed)), format_frequency(needed.rate));
  }
  return std::find_if(modes.rbegin(), modes.rend(),
                      [&](const I2cMode& mode) { return serves(options.clock, mode); })
      ->rate;
}

std::string bus_speed_note(const Variant& variant, Hertz clock) {
  std::vector<std::string> served;
  std::string unserved;
  for (const I2cMode& mode : modes_of(variant)) {
    if (serves(clock, mode)) {
      served.push_back(format_frequency(mode.rate));
    } else {
      unserved +=
          fmt::format(" {} needs a system clock of {} or more.", format_frequency(mode.rate),
                      format_frequency(slowest_clock_for(mode)));
    }
  }
  return fmt::format("I2C bus speeds supported: {}.{}", fmt::join(served, ", "), unserved);
}

I2cBus::I2cBus(int longest_spike)
    : Module("bus", "From the I2C pins to the register bus: two spike filters and the target.") {
  const I2cTarget target;
  const auto filter = [&](const Value& pin, const Value& level, const Value& previous) {
    const SpikeFilter spikes(longest_spike + 1);
    for (const auto& [from, to] :
         {std::pair(spikes.level, level), std::pair(spikes.previous, previous)}) {
      const Value net = wire(to.text());
      assign(net, from);
      assign(to, net);
    }
    instantiate(spikes, {{spikes.pin, pin}, {spikes.bypass, target.high_speed}}, pin.text());
  };
  filter(scl, target.scl_level, target.scl_previous);
  filter(sda, target.sda_level, target.sda_previous);
  instantiate(target, {{target.reset, reset},
                       {target.own_address, own_address},
                       {target.read_data, read_data},
                       {target.sda_pull, sda_pull},
                       {target.address, writes.address},
                       {target.data, writes.data},
                       {target.write, writes.write},
                       {target.fetch, fetch},
                       {target.stop, stop},
                       {target.scl_rose, scl_rose}});
}

}  // namespace ledtwin::hls::as111x
