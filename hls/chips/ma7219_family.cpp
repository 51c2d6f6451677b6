// The MA7219, MA7221 and A8468: one design with three sets of options.

#include <algorithm>

#include "hls/assemble.hpp"
#include "hls/parts/decoder.hpp"
#include "hls/parts/digit_memory.hpp"
#include "hls/parts/oscillator.hpp"
#include "hls/parts/register_map.hpp"
#include "hls/parts/scan_engine.hpp"
#include "support/error.hpp"

namespace ledtwin::hls {
namespace {

struct SpiVariant {
  std::string name;
  ScanSpec scan;
  bool chip_select = false;      // the strobe also gates the clock
  bool reset_and_clock = false;  // register 0xE
};

constexpr ScanSpec scan_in_32nds = {
    32, 1, {1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31}};
constexpr ScanSpec scan_in_16ths = {
    32, 2, {2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 30}};

constexpr Hertz spi_limit = 10'000'000;
constexpr Hertz spi_steps_per_scan = Hertz{8} * 32;
constexpr Hertz spi_scan_rate = 800;
constexpr Hertz frame_bits = 16;

Component spi_controls(const SpiVariant& variant) {
  Module m("controls", "The control registers.");
  const WritePort port(m, 4);
  std::optional<Value> clear;
  if (variant.reset_and_clock) {
    port.add_outputs("", {{"external_clock", 0xE, 0}, {"soft_reset", 0xE, 1}});
    clear = m["soft_reset"];
  }
  port.add_outputs("",
                   {{"decode_mode", 0x9, 0, 8, "one bit per digit"},
                    {"intensity", 0xA, 0, 4},
                    {"scan_limit", 0xB, 0, 3, "the last digit scanned"},
                    {"awake", 0xC},
                    {"display_test", 0xF}},
                   clear);
  return m.finish();
}

Component spi_step_source() {
  Module m("step_source", "Steps the scan from the oscillator or from the bus clock.");
  const Value oscillator_tick = m.input("oscillator_tick");
  const Value late = m.input("write_is_late");
  const Reg put_off = m.reg("put_off");
  m.always("When a write is put off by a cycle, so is a tick in that cycle, to keep their order.",
           [&] { put_off.next(oscillator_tick && late); });
  const Value internal = m.wire("internal_tick", put_off || (oscillator_tick && !late));
  const Value external_clock = m.input("external_clock");
  m.output("tick", select(external_clock, m.input("clk_rose"), internal));
  return m.finish();
}

Component spi_chip(const SpiVariant& variant, const CloneOptions& options, const Divider& divider) {
  Module m("chip", "One chip: bus front end, clock crossing, registers, decoder and scan.");
  m.input("din");
  m.input("clk");
  const Value strobe = m.input(variant.chip_select ? "cs_n" : "load");
  m.output("dout");
  m.output("seg", 8, "DP A B C D E F G; 1 sources current");
  m.output("dig_n", 8, "0 sinks current");

  m.instantiate(hand_written("late_strobe"), {{"strobe", strobe}});
  if (variant.chip_select) {
    m.instantiate(hand_written("select_window"));
    m.instantiate(hand_written("spi_shifter"));
  } else {
    m.instantiate(hand_written("spi_shifter"), {{"cs_n", 0}, {"window_open", 1}});
  }
  if (variant.reset_and_clock) {
    m.instantiate(hand_written("word_crossing"));
    m.instantiate(hand_written("clock_crossing"), {{"strobe", strobe}});
    m.instantiate(oscillator(divider));
    m.instantiate(spi_step_source());
  } else {
    m.instantiate(hand_written("word_crossing"),
                  {{"word_valid", m.wire("write")}, {"in_flight", m.wire("unused_in_flight")}});
    m.instantiate(oscillator(divider), {{"oscillator_tick", m.wire("tick")}});
  }
  m.instantiate(spi_controls(variant));
  m.instantiate(digit_memory({4, variant.reset_and_clock, options.block_ram}));
  m.instantiate(decoder(Fonts::CodeB, false), {{"all_on", m["display_test"]}});

  const Value wanted = m["awake"] || m["display_test"];
  m.instantiate(scan_engine(variant.scan),
                {{"all_on", m["display_test"]},
                 {"run", variant.reset_and_clock ? wanted && !m["soft_reset"] : wanted}});
  return m.finish();
}

CloneTiming spi_timing(const SpiVariant& variant, const CloneOptions& options) {
  // Up to a cycle to be sampled, one to synchronise, one to write and one to reach the pins.
  // Ordering a write against the bus clock can take one more.
  const int extra = variant.reset_and_clock ? 1 : 0;
  CloneTiming timing{.divider = choose_divider(options.clock, spi_scan_rate * spi_steps_per_scan),
                     .step_lag = 3,
                     .latency = {{"seg", 4 + extra}, {"dig_n", 4 + extra}},
                     .strobe_spacing = 3 + extra};
  const Hertz bits = frame_bits * options.chain;
  timing.bus_clock = std::min(spi_limit, options.clock * bits / timing.strobe_spacing);
  const Hertz wanted = options.bus_clock.value_or(spi_limit);
  if (wanted > timing.bus_clock) {
    throw InputError(
        "--clock {}: {} needs {} system clocks per frame, so a {} bus needs at least {}. Raise the "
        "clock, or pass --bus-clock {}kHz if the host is no faster than that",
        format_frequency(options.clock), variant.name, timing.strobe_spacing,
        format_frequency(wanted),
        format_frequency((wanted * timing.strobe_spacing + bits - 1) / bits),
        timing.bus_clock / 1'000);
  }
  return timing;
}

Clone generate_spi(const SpiVariant& variant, const CloneOptions& options) {
  const CloneSpec spec{.name = variant.name,
                       .chain_ports = {.serial_in = "din", .serial_out = "dout"},
                       .fastest_bus = spi_limit,
                       .has_digits = true};
  check_options(spec, options);
  Clone clone{.timing = spi_timing(variant, options)};
  const CloneTiming& timing = clone.timing;
  clone.notes = {
      fmt::format("Eight digits scan at {:.1f} Hz ({} Hz is typical).",
                  step_rate_of(timing.divider, options.clock) / spi_steps_per_scan, spi_scan_rate),
      fmt::format("The bus runs at up to {}. Strobes that latch different words must be {} system "
                  "clocks ({:.0f} ns) apart.",
                  format_frequency(timing.bus_clock), timing.strobe_spacing,
                  1e9 * timing.strobe_spacing / static_cast<double>(options.clock))};
  if (variant.reset_and_clock && options.clock <= spi_limit) {
    clone.notes.push_back(fmt::format("With the external clock selected, CLK must stay below {}.",
                                      format_frequency(options.clock)));
  }
  assemble(clone, spec, options, spi_chip(variant, options, timing.divider));
  return clone;
}

}  // namespace

Clone generate_ma7219(const CloneOptions& options) {
  return generate_spi({.name = "ma7219", .scan = scan_in_32nds}, options);
}

Clone generate_ma7221(const CloneOptions& options) {
  return generate_spi({.name = "ma7221", .scan = scan_in_16ths, .chip_select = true}, options);
}

Clone generate_a8468(const CloneOptions& options) {
  return generate_spi({.name = "a8468", .scan = scan_in_32nds, .reset_and_clock = true}, options);
}

}  // namespace ledtwin::hls
