// The AS1117: which bus speeds a system clock serves, and how its modules join.

#include <algorithm>
#include <array>

#include "hls/assemble.hpp"
#include "hls/chips/as111x/registers.hpp"
#include "hls/lang/module.hpp"
#include "hls/parts/decoder.hpp"
#include "hls/parts/digit_memory.hpp"
#include "hls/parts/oscillator.hpp"
#include "hls/parts/scan_engine.hpp"
#include "support/error.hpp"

namespace ledtwin::hls {
namespace {

// The slot's end cuts the longest pulse to 15 steps.
constexpr ScanSpec as1117_scan = {
    16, 1, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}, true};
constexpr Hertz ns_per_second = 1'000'000'000;

struct I2cMode {
  Hertz rate;
  Hertz data_valid_ns;  // from SCL's fall; of all a mode's limits, this needs the fastest clock
  bool filtered;
};

constexpr std::array<I2cMode, 4> i2c_modes = {
    {{100'000, 3450, true}, {400'000, 900, true}, {1'000'000, 450, true}, {3'400'000, 70, false}}};

// Up to a cycle to be sampled, one to synchronise and one to answer.
constexpr int sda_latency = 3;

// The most samples that a 50 ns spike can cover.
int spike_samples(Hertz clock) {
  return static_cast<int>(clock * 50 / ns_per_second) + 1;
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

CloneTiming as1117_timing(const CloneOptions& options) {
  const Hertz wanted = options.bus_clock.value_or(i2c_modes.front().rate);
  const I2cMode& needed = *std::find_if(i2c_modes.begin(), i2c_modes.end(),
                                        [&](const I2cMode& mode) { return mode.rate >= wanted; });
  if (!serves(options.clock, needed)) {
    throw InputError("--clock {}: as1117 needs at least {} to answer in time on a {} bus",
                     format_frequency(options.clock), format_frequency(slowest_clock_for(needed)),
                     format_frequency(needed.rate));
  }
  // The strap's answer takes six cycles to come round through the pins.
  constexpr Hertz shortest_probe = 6;
  CloneTiming timing{
      .divider = choose_divider(options.clock,
                                Hertz{as1117::slots_per_second} * as1117_scan.steps_per_slot),
      .step_lag = 4,
      .latency = {{"sda_pull", sda_latency}, {"irq_pull", 5}, {"dig_n", 6}, {"seg", 6}},
      .spike_filter = spike_samples(options.clock),
      .strap_probe =
          static_cast<int>(std::max(shortest_probe, (options.clock + 500'000) / 1'000'000))};
  for (const I2cMode& mode : i2c_modes) {
    if (serves(options.clock, mode)) {
      timing.bus_clock = mode.rate;
    }
  }
  return timing;
}

std::string bus_speed_note(Hertz clock) {
  std::vector<std::string> served;
  std::string unserved;
  for (const I2cMode& mode : i2c_modes) {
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

void add_as1117_front_end(Module& m, const CloneTiming& timing) {
  const auto synchronize = [&](const std::string& level, const Value& pin, int stages) {
    m.instantiate(hand_written("synchronizer"), {{"pin", pin}, {"level", m.wire(level)}},
                  {{"STAGES", stages}}, level);
  };
  synchronize("bus_reset", !m["reset_n"], 2);
  synchronize("key_low", !m["key"], 3);
  synchronize("rset_is_open", m["rset_open"], 2);
  synchronize("rset_is_short", m["rset_short"], 2);
  const Reg pin_reset = m.reg("pin_reset", 1, "in step with the target's writes");
  m.always("", [&] { pin_reset.next(m["bus_reset"]); });

  const Value high_speed = m.wire("high_speed");
  for (const std::string line : {"scl", "sda"}) {
    m.instantiate(hand_written("spike_filter"),
                  {{"pin", m[line]},
                   {"bypass", high_speed},
                   {"level", m.wire(line + "_level")},
                   {"previous", m.wire(line + "_previous")}},
                  {{"SAMPLES", timing.spike_filter + 1}}, line);
  }
  m.instantiate(hand_written("i2c_target"), {{"reset", m["sys_rst"] || m["bus_reset"]}});
}

void add_as1117_core(Module& m, const CloneOptions& options, const CloneTiming& timing) {
  const Value data = m["data"];
  const Value at_frame_start = m.wire("at_frame_start");
  const Value all_on = m.wire("all_on");

  m.instantiate(as1117::controls());
  m.instantiate(as1117::intensities());
  m.instantiate(digit_memory({as1117::address_bits, false, options.block_ram}));
  m.instantiate(as1117::read_back());
  m.instantiate(as1117::addressing(timing.strap_probe), {{"use_straps", data[0]}});
  m.instantiate(as1117::pacing());
  m.instantiate(as1117::blink(), {{"sync_bit", data[6]}});
  m.instantiate(as1117::led_test(), {{"test_bits", data.slice(2, 1)}});
  m.instantiate(as1117::keyscan(), {{"second_slot", m["digit"][0]}});
  m.instantiate(oscillator(timing.divider));
  m.instantiate(decoder(Fonts::CodeBAndHex, true));
  m.instantiate(scan_engine(as1117_scan),
                {{"tick", m["steps"]},
                 {"visible", (m["blink_lit"] && m["awake"]) || all_on},
                 {"idle_seg", select(m["probing"], m["probe_lines"], m["key_lines"])}});

  m.assign(at_frame_start, !m["key_slot"] && m["digit"] == 0 && m["step"] == 0);
  m.assign(all_on, m["display_test"] || m["test_lights"]);
}

Component as1117_chip(const CloneOptions& options, const CloneTiming& timing) {
  Module m("chip", "One chip: I2C target, registers, decoder, scan, keys and diagnostics.");
  m.input("sys_rst");
  m.input("scl");
  m.input("sda", 1, "the level on the bus, this chip's own pull included");
  m.input("reset_n");
  m.input("key", 1, "low while a closed key joins it to a segment line that is 0");
  m.input("led_open", 8, "comparators on the segments being driven now");
  m.input("led_short", 8);
  m.input("rset_open");
  m.input("rset_short");
  m.output("sda_pull", 1, "1 pulls the open-drain pin low");
  m.output("irq_pull");
  m.output("seg", 8, "DP A B C D E F G; 1 sources current");
  m.output("dig_n", 8, "0 sinks current");
  add_as1117_front_end(m, timing);
  add_as1117_core(m, options, timing);
  return m.finish();
}

}  // namespace

Clone generate_as1117(const CloneOptions& options) {
  const CloneSpec spec{
      .name = "as1117",
      .chain_ports = {.own_inputs = {"key", "led_open", "led_short", "rset_open", "rset_short"},
                      .wired_or = {"sda_pull"}},
      .longest_chain = 4,
      .fastest_bus = i2c_modes.back().rate,
      .has_digits = true};
  check_options(spec, options);
  Clone clone{.timing = as1117_timing(options)};
  constexpr int slots_per_frame = 8 + 2;
  clone.notes = {fmt::format("Eight digits scan at {:.1f} Hz ({} Hz is typical).",
                             step_rate_of(clone.timing.divider, options.clock) /
                                 (slots_per_frame * as1117_scan.steps_per_slot),
                             as1117::slots_per_second / slots_per_frame),
                 bus_speed_note(options.clock)};
  assemble(clone, spec, options, as1117_chip(options, clone.timing));
  return clone;
}

}  // namespace ledtwin::hls
