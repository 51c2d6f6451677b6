#include "hls/chips/as111x/family.hpp"

#include <algorithm>

#include "hls/assemble.hpp"
#include "hls/chips/as111x/bus.hpp"
#include "hls/chips/as111x/display.hpp"
#include "hls/chips/as111x/keys.hpp"
#include "hls/lang/module.hpp"
#include "hls/parts/oscillator.hpp"

namespace ledtwin::hls::as111x {
namespace {

// A microsecond, or the six cycles that a level on seg takes to come back through a key input.
int strap_probe_cycles(Hertz clock) {
  return std::max(6, static_cast<int>((clock + 500'000) / 1'000'000));
}

CloneTiming timing_of(const Variant& variant, const CloneOptions& options) {
  return {.divider = choose_divider(options.clock, Hertz{slots_per_second} * steps_per_slot),
          .step_lag = 4,
          .latency = {{"sda_pull", sda_latency}, {"irq_pull", 5}, {"dig_n", 6}, {"seg", 6}},
          .bus_clock = fastest_bus_served(variant, options),
          .spike_filter = spike_samples(options.clock),
          .strap_probe = strap_probe_cycles(options.clock)};
}

std::string scan_rate_note(const Divider& divider, Hertz clock) {
  constexpr int slots_per_frame = 8 + 2;
  return fmt::format("Eight digits scan at {:.1f} Hz ({} Hz is typical).",
                     step_rate_of(divider, clock) / (slots_per_frame * steps_per_slot),
                     slots_per_second / slots_per_frame);
}

void declare_pins(Module& m, const Variant& variant) {
  m.input("sys_rst");
  m.input("scl");
  m.input("sda", 1, "the level on the bus, this chip's own pull included");
  if (variant.has_reset_pin) {
    m.input("reset_n");
  }
  for (const std::string& pin : variant.key_pins) {
    m.input(pin, 1, "low while a closed key joins it to a segment line that is 0");
  }
  m.input("led_open", 8, "comparators on the segments being driven now");
  m.input("led_short", 8);
  m.input("rset_open");
  m.input("rset_short");
  m.output("sda_pull", 1, "1 pulls the open-drain pin low");
  m.output("irq_pull");
  m.output("seg", 8, "DP A B C D E F G; 1 sources current");
  m.output("dig_n", 8, "0 sinks current");
}

Value synchronized(Module& m, const std::string& name, const Value& pin, int stages = 2) {
  Value level = m.wire(name);
  m.instantiate(hand_written("synchronizer"), {{"pin", pin}, {"level", level}},
                {{"STAGES", stages}}, name);
  return level;
}

// Declares `pin_reset` for the display and keys, and returns the reset for the bus.
Value add_resets(Module& m, const Variant& variant) {
  if (!variant.has_reset_pin) {
    m.wire("pin_reset", decimal(1, 0), "this chip has no reset pin");
    return m["sys_rst"];
  }
  const Value reset_low = synchronized(m, "reset_low", !m["reset_n"]);
  const Reg pin_reset = m.reg("pin_reset", 1, "a cycle late, as the bus's writes are");
  m.always("", [&] { pin_reset.next(reset_low); });
  return m["sys_rst"] || reset_low;
}

Component chip(const Variant& variant, const CloneOptions& options, const CloneTiming& timing) {
  Module m("chip", "One chip: an I2C target, the display core and the keys, on one register bus.");
  declare_pins(m, variant);
  const Value bus_reset = add_resets(m, variant);
  synchronized(m, "rset_is_open", m["rset_open"]);
  synchronized(m, "rset_is_short", m["rset_short"]);
  for (const std::string& pin : variant.key_pins) {
    // A third stage here and a fourth in the keyscan delay a key by as much as a step: step_lag.
    synchronized(m, pin + "_low", !m[pin], 3);
  }

  const Value keys_data = m.wire("keys_data", 8);
  const Value display_data = m.wire("display_data", 8);
  m.instantiate(i2c_bus(timing.spike_filter),
                {{"reset", bus_reset}, {"read_data", keys_data | display_data}});
  m.instantiate(keyscan(variant.key_pins), {{"read_data", keys_data}});
  m.instantiate(addressing(timing.strap_probe),
                {{"use_straps", m["data"][0]}, {"key_low", m[variant.key_pins.front() + "_low"]}});
  m.instantiate(display(timing.divider, options.block_ram),
                {{"read_data", display_data},
                 {"external_tick", m["scl_rose"]},
                 {"hold_scan", m["probing"]},
                 {"idle_seg", select(m["probing"], m["probe_lines"], m["key_lines"])}});
  return m.finish();
}

}  // namespace

Clone generate(const Variant& variant, const CloneOptions& options) {
  CloneSpec spec{.name = variant.name,
                 .chain_ports = {.own_inputs = {"led_open", "led_short", "rset_open", "rset_short"},
                                 .wired_or = {"sda_pull"}},
                 .longest_chain = 4,
                 .fastest_bus = variant.fastest_bus,
                 .has_digits = true};
  spec.chain_ports.own_inputs.insert(variant.key_pins.begin(), variant.key_pins.end());
  check_options(spec, options);
  Clone clone{.timing = timing_of(variant, options)};
  clone.notes = {scan_rate_note(clone.timing.divider, options.clock),
                 bus_speed_note(variant, options.clock)};
  assemble(clone, spec, options, chip(variant, options, clone.timing));
  return clone;
}

}  // namespace ledtwin::hls::as111x
