#include "sim/chips/as111x/family.hpp"

#include <bit>

#include "ledtwin/refmodel/as1117.hpp"
#include "sim/bus/i2c/monitor.hpp"
#include "sim/chips/scenarios.hpp"
#include "sim/core/model_chain.hpp"

namespace ledtwin::sim::as1117 {
namespace {

struct Adapter {
  using Golden = refmodel::As1117;

  static Golden::Inputs inputs(Pins pins) {
    return {scl.high(pins),      sda.high(pins),       reset_n.high(pins),   key.high(pins),
            led_open.byte(pins), led_short.byte(pins), rset_open.high(pins), rset_short.high(pins)};
  }

  static Pins pins(const Golden::Outputs& outputs) {
    return sda_pull.place(outputs.sda_pull) | irq_pull.place(outputs.irq_pull) |
           multiplexed::seg.place(outputs.seg) | multiplexed::dig_n.place(outputs.dig_n);
  }

  static ChipState state(const Golden& chip) {
    ChipState state = multiplexed_state(chip);
    state.address = chip.address();
    return state;
  }
};

std::unique_ptr<Model> make_model(const Chip& chip, const ModelOptions& options) {
  refmodel::As1117::Config config;
  if (const auto& clone = options.beside) {
    config.oscillator = clone->oscillator();
    config.spike_filter =
        clone->timing.spike_filter * clone->period - refmodel::SpikeFilter::margin;
    config.strap_probe = clone->timing.strap_probe * clone->period;
  }
  // At the typical 7000 slots a second, this holds whole slow blinks and whole frames of 3 to 10.
  constexpr Time idle_period = std::chrono::seconds(18);
  return std::make_unique<ModelChain<Adapter>>(chip, options, config,
                                               options.beside ? Time::zero() : idle_period);
}

Pins sense(const Panel& panel, Pins outputs) {
  const std::uint8_t segments = multiplexed::seg.byte(outputs);
  Pins pins = key.place(((panel.keys | panel.straps) & ~segments) == 0) |
              rset_open.place(panel.rset_open) | rset_short.place(panel.rset_short);
  if (const std::uint8_t digits = multiplexed::dig_n.byte(~outputs); digits != 0) {
    const int first_led = 8 * std::countr_zero(digits);
    pins |= led_open.place(panel.open_leds >> first_led & segments) |
            led_short.place(panel.shorted_leds >> first_led & segments);
  }
  return pins;
}

PadFacts pad_facts() {
  using namespace std::chrono_literals;
  // High-speed I2C keeps SCL low for 160 ns, and wants data 10 ns before it rises.
  return {.display = {"seg", "dig_n"},
          .pulled_up = {"scl", "sda", "reset_n", "key", "irq_pull"},
          .on_request = {"led_open", "led_short", "rset_open", "rset_short"},
          .fastest_bus = 3'400'000,
          .system_clock = 48'000'000,
          .responses = {{"SDA valid", {"scl", Slope::Fall}, "sda_pull", 150ns}}};
}

}  // namespace

Chip chip() {
  return {.name = "as1117",
          .summary = "8 digits, 3.4 MHz I2C, 8 keys, LED diagnostics",
          .steps_per_slot = 16,
          .longest_chain = 4,
          .ports = {{"scl", Role::Bus, scl, {"SCL", "SCK", "CLK"}},
                    {"sda", Role::Bus, sda, {"SDA", "DATA"}},
                    {"reset_n", Role::Bus, reset_n, {"RESETN"}, true},
                    {"key", Role::Sense, key},
                    {"led_open", Role::Sense, led_open},
                    {"led_short", Role::Sense, led_short},
                    {"rset_open", Role::Sense, rset_open},
                    {"rset_short", Role::Sense, rset_short},
                    {"sda_pull", Role::WiredOr, sda_pull},
                    {"irq_pull", Role::Own, irq_pull},
                    {"seg", Role::Own, multiplexed::seg},
                    {"dig_n", Role::Own, multiplexed::dig_n}},
          .idle_bus = scl.mask() | sda.mask() | reset_n.mask(),
          .open_drain_input = sda.mask(),
          .open_drain_pull = sda_pull.mask(),
          .pads = pad_facts(),
          .generate = hls::generate_as1117,
          .cosim_clocks = {12'000'000, 48'000'000},
          .make_model = make_model,
          .senses = {.keys = true, .led_faults = true, .rset = true},
          .sense = sense,
          .directed = directed_scenarios(),
          .random = random_scenario,
          .make_monitor = make_monitor,
          .electrical = &refmodel::as1117_electrical()};
}

}  // namespace ledtwin::sim::as1117
