#include "hls/chips/as111x/family.hpp"

#include <algorithm>

#include "hls/assemble.hpp"
#include "hls/chips/as111x/bus.hpp"
#include "hls/chips/as111x/display.hpp"
#include "hls/chips/as111x/keys.hpp"
#include "hls/parts/hand_written.hpp"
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

class I2cChip : public Module {
 public:
  I2cChip(const Variant& variant, const CloneOptions& options, const CloneTiming& timing)
      : Module("chip",
               "One chip: an I2C target, the display core and the keys, on one register bus."),
        reset_n_(variant.has_reset_pin ? std::optional(input("reset_n")) : std::nullopt),
        keys_(key_pins(variant)) {
    const I2cBus bus(timing.spike_filter);
    const Keyscan keyscan(variant.key_pins);
    const Addressing addressing(timing.strap_probe);
    const DisplayCore display(timing.divider, options.block_ram);
    const WriteBus& writes = bus.writes;

    const auto [bus_reset, pin_reset] = add_resets();
    assign(display.rset_is_open, through_synchronizer("rset_is_open", rset_open_));
    assign(display.rset_is_short, through_synchronizer("rset_is_short", rset_short_));
    std::vector<Value> keys_low;
    for (const Value& pin : keys_) {
      // A third stage here and a fourth in the keyscan delay a key by as much as a step: step_lag.
      keys_low.push_back(through_synchronizer(pin.text() + "_low", !pin, 3));
      assign(keyscan.pins_low[keys_.size() - keys_low.size()], keys_low.back());
    }

    const Value keys_data = wire("keys_data", 8);
    const Value display_data = wire("display_data", 8);
    instantiate(bus, {{bus.reset, bus_reset},
                      {bus.scl, scl_},
                      {bus.sda, sda_},
                      {bus.own_address, addressing.own_address},
                      {bus.read_data, keys_data | display_data},
                      {bus.sda_pull, sda_pull_}});
    instantiate(keyscan, {{keyscan.pin_reset, pin_reset},
                          {keyscan.straps_in_use, addressing.straps_in_use},
                          {keyscan.awake, display.awake},
                          {keyscan.step, display.step},
                          {keyscan.key_slot, display.key_slot},
                          {keyscan.second_key_slot, display.second_key_slot},
                          {keyscan.step_ends, display.step_ends},
                          {keyscan.slot_ends, display.slot_ends},
                          {keyscan.address, writes.address},
                          {keyscan.fetch, bus.fetch},
                          {keyscan.irq_pull, irq_pull_},
                          {keyscan.read_data, keys_data}});
    instantiate(addressing, {{addressing.held, display.controls_held},
                             {addressing.write, writes.write},
                             {addressing.address, writes.address},
                             {addressing.use_straps, writes.data[0]},
                             {addressing.awake, display.awake},
                             {addressing.key_low, keys_low.front()}});
    connect(writes, display.bus);
    instantiate(display, {{display.pin_reset, pin_reset},
                          {display.stop, bus.stop},
                          {display.external_tick, bus.scl_rose},
                          {display.hold_scan, addressing.probing},
                          {display.idle_seg,
                           select(addressing.probing, addressing.probe_lines, keyscan.key_lines)},
                          {display.led_open, led_open_},
                          {display.led_short, led_short_},
                          {display.read_data, display_data},
                          {display.seg, seg_},
                          {display.dig_n, dig_n_}});
  }

 private:
  struct Resets {
    Value bus;
    Value display_and_keys;
  };

  std::vector<Value> key_pins(const Variant& variant) {
    std::vector<Value> pins;
    pins.reserve(variant.key_pins.size());
    for (const std::string& pin : variant.key_pins) {
      pins.push_back(input(pin, 1, "low while a closed key joins it to a segment line that is 0"));
    }
    return pins;
  }

  Value through_synchronizer(const std::string& name, const Value& pin, int stages = 2) {
    const Synchronizer synchronizer(stages);
    Value level = wire(name);
    instantiate(synchronizer, {{synchronizer.pin, pin}, {synchronizer.level, level}}, name);
    return level;
  }

  Resets add_resets() {
    if (!reset_n_) {
      return {sys_rst(), wire("pin_reset", decimal(1, 0), "this chip has no reset pin")};
    }
    const Value reset_low = through_synchronizer("reset_low", !*reset_n_);
    const Reg pin_reset = reg("pin_reset", 1, "a cycle late, as the bus's writes are");
    always("", [&] { pin_reset.next(reset_low); });
    return {sys_rst() || reset_low, pin_reset};
  }

  Value scl_ = input("scl");
  Value sda_ = input("sda", 1, "the level on the bus, this chip's own pull included");
  std::optional<Value> reset_n_;
  std::vector<Value> keys_;
  Value led_open_ = input("led_open", 8, "comparators on the segments being driven now");
  Value led_short_ = input("led_short", 8);
  Value rset_open_ = input("rset_open");
  Value rset_short_ = input("rset_short");
  Value sda_pull_ = output("sda_pull", 1, "1 pulls the open-drain pin low");
  Value irq_pull_ = output("irq_pull");
  Value seg_ = output("seg", 8, "DP A B C D E F G; 1 sources current");
  Value dig_n_ = output("dig_n", 8, "0 sinks current");
};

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
  assemble(clone, spec, options, I2cChip(variant, options, clone.timing));
  return clone;
}

}  // namespace ledtwin::hls::as111x
