// The MA7219, MA7221 and A8468: one design with three sets of options.

#include <algorithm>

#include "hls/assemble.hpp"
#include "hls/parts/decoder.hpp"
#include "hls/parts/digit_memory.hpp"
#include "hls/parts/hand_written.hpp"
#include "hls/parts/oscillator.hpp"
#include "hls/parts/register_map.hpp"
#include "hls/parts/sampled_spi.hpp"
#include "hls/parts/scan_engine.hpp"
#include "hls/sampled_header.hpp"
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
constexpr Hertz default_sampled_bus = 1'000'000;
constexpr Hertz spi_steps_per_scan = Hertz{8} * 32;
constexpr Hertz spi_scan_rate = 800;
constexpr Hertz frame_bits = 16;

// Whether a digit takes two cycles from its register to the pins. A block RAM needs that, and so
// does the fast system clock that sampling calls for.
bool is_pipelined(const CloneOptions& options) {
  return options.block_ram || options.front_end == FrontEnd::Sampled;
}

// Rings need a step's time to turn, which neither a slow clock nor the external one leaves them.
DigitStorage digit_storage(const SpiVariant& variant, const CloneOptions& options,
                           const Divider& divider) {
  if (options.block_ram) {
    return DigitStorage::BlockRam;
  }
  const bool has_time =
      !variant.reset_and_clock && divider.cycles / divider.steps >= ring_seek_cycles;
  return has_time ? DigitStorage::Rings : DigitStorage::Registers;
}

// The A8468's register 0xE.
struct ResetAndClock {
  Reg external_clock;
  Reg soft_reset;
};

struct SpiControls : Module {
  WriteBus bus{*this, Bundle::Side::Sink, 4};
  std::optional<ResetAndClock> extra;
  Reg decode_mode = output_reg("decode_mode", 8, "one bit per digit");
  Reg intensity = output_reg("intensity", 4);
  Reg scan_limit = output_reg("scan_limit", 3, "the last digit scanned");
  Reg awake = output_reg("awake");
  Reg display_test = output_reg("display_test");

  explicit SpiControls(const SpiVariant& variant)
      : Module("controls", "The control registers."),
        extra(variant.reset_and_clock ? std::optional(ResetAndClock{output_reg("external_clock"),
                                                                    output_reg("soft_reset")})
                                      : std::nullopt) {
    std::optional<Value> clear;
    if (extra) {
      store_writes(*this, bus, "", {{extra->external_clock, 0xE, 0}, {extra->soft_reset, 0xE, 1}});
      clear = extra->soft_reset;
    }
    store_writes(*this, bus, "",
                 {{decode_mode, 0x9},
                  {intensity, 0xA},
                  {scan_limit, 0xB},
                  {awake, 0xC},
                  {display_test, 0xF}},
                 clear);
  }
};

struct StepSource : Module {
  Value oscillator_tick = input("oscillator_tick");
  Value write_is_late = input("write_is_late");
  Value external_clock = input("external_clock");
  Value clk_rose = input("clk_rose");
  Value tick = output("tick");

  StepSource()
      : Module("step_source", "Steps the scan from the oscillator or from the bus clock.") {
    const Reg put_off = reg("put_off");
    always("When a write is put off by a cycle, so is a tick in that cycle, to keep their order.",
           [&] { put_off.next(oscillator_tick && write_is_late); });
    const Value internal = wire("internal_tick", put_off || (oscillator_tick && !write_is_late));
    assign(tick, select(external_clock, clk_rose, internal));
  }
};

class SpiChip : public Module {
 public:
  SpiChip(const SpiVariant& variant, const CloneOptions& options, const CloneTiming& timing)
      : Module("chip", "One chip: bus front end, registers, decoder and scan."),
        strobe_(input(variant.chip_select ? "cs_n" : "load")),
        controls_(variant) {
    if (timing.sampled) {
      add_sampled_front_end(variant, *timing.sampled, timing.divider);
    } else {
      add_direct_front_end(variant.chip_select, timing.divider);
    }
    add_display(variant, digit_storage(variant, options, timing.divider), is_pipelined(options));
  }

 private:
  // Each front end drives dout_, write_, address_, data_ and tick_.
  void add_sampled_front_end(const SpiVariant& variant, const SampledBus& limits,
                             const Divider& divider) {
    const SampledSpi bus(limits, variant.chip_select, variant.reset_and_clock);
    const Oscillator oscillator(divider);
    instantiate(bus, {{bus.din, din_},
                      {bus.clk, clk_},
                      {bus.strobe, strobe_},
                      {bus.dout, dout_},
                      {bus.writes.write, write_},
                      {bus.writes.address, address_},
                      {bus.writes.data, data_}});
    instantiate(oscillator);
    assign(tick_, controls_.extra && bus.clk_rose
                      ? select(controls_.extra->external_clock, *bus.clk_rose, oscillator.tick)
                      : oscillator.tick);
  }

  void add_direct_front_end(bool chip_select, const Divider& divider) {
    const WordCrossing word;
    const LateStrobe late;
    const SpiShifter shifter;
    instantiate(late, {{late.strobe, strobe_}});
    if (chip_select) {
      const SelectWindow window;
      instantiate(
          window,
          {{window.clk, clk_}, {window.cs_n, strobe_}, {window.strobe_late, late.strobe_late}});
      assign(shifter.window_open, window.window_open);
    } else {
      assign(shifter.window_open, 1);
    }
    instantiate(shifter, {{shifter.clk, clk_},
                          {shifter.din, din_},
                          {shifter.cs_n, chip_select ? strobe_ : 0},
                          {shifter.dout, dout_}});
    instantiate(word, {{word.strobe_late, late.strobe_late},
                       {word.shifted, shifter.shifted},
                       {word.address, address_},
                       {word.data, data_}});
    add_pacing(word, divider);
  }

  void add_pacing(const WordCrossing& word, const Divider& divider) {
    const Oscillator oscillator(divider);
    if (!controls_.extra) {
      assign(write_, word.word_valid);
      instantiate(oscillator, {{oscillator.tick, tick_}});
      return;
    }
    const ClockCrossing rises;
    const StepSource source;
    instantiate(rises, {{rises.clk, clk_},
                        {rises.strobe, strobe_},
                        {rises.in_flight, word.in_flight},
                        {rises.word_valid, word.word_valid},
                        {rises.write, write_}});
    instantiate(oscillator);
    instantiate(source, {{source.oscillator_tick, oscillator.tick},
                         {source.write_is_late, rises.write_is_late},
                         {source.external_clock, controls_.extra->external_clock},
                         {source.clk_rose, rises.clk_rose},
                         {source.tick, tick_}});
  }

  void add_display(const SpiVariant& variant, DigitStorage storage, bool pipelined) {
    ScanSpec scan_spec = variant.scan;
    scan_spec.pipelined = pipelined;
    const DigitMemory digits({4, variant.reset_and_clock, storage, pipelined});
    const Decoder decoder(Fonts::CodeB, pipelined);
    const ScanEngine scan(scan_spec);
    for (const WriteBus& bus : {controls_.bus, digits.bus}) {
      assign(bus.write, write_);
      assign(bus.address, address_);
      assign(bus.data, data_);
    }
    Value run = controls_.awake || controls_.display_test;
    if (controls_.extra && digits.soft_reset) {
      assign(*digits.soft_reset, controls_.extra->soft_reset);
      run = run && !controls_.extra->soft_reset;
    }
    if (digits.stopped) {
      assign(*digits.stopped, !run);
    }
    instantiate(controls_);
    instantiate(digits, {{digits.digit, scan.digit}});
    instantiate(decoder, {{decoder.digit, scan.digit},
                          {decoder.digit_value, digits.digit_value},
                          {decoder.decode_mode, controls_.decode_mode},
                          {decoder.all_on, controls_.display_test}});
    instantiate(scan, {{scan.tick, tick_},
                       {scan.run, run},
                       {scan.all_on, controls_.display_test},
                       {scan.scan_limit, controls_.scan_limit},
                       {scan.intensity, controls_.intensity},
                       {scan.pattern, decoder.pattern},
                       {scan.seg, seg_},
                       {scan.dig_n, dig_n_}});
  }

  Value din_ = input("din");
  Value clk_ = input("clk");
  Value strobe_;
  Value dout_ = output("dout");
  Value seg_ = output("seg", 8, "DP A B C D E F G; 1 sources current");
  Value dig_n_ = output("dig_n", 8, "0 sinks current");
  Value write_ = wire("write");
  Value tick_ = wire("tick");
  Value address_ = wire("address", 4);
  Value data_ = wire("data", 8);
  SpiControls controls_;
};

CloneTiming direct_timing(const SpiVariant& variant, const CloneOptions& options) {
  // Up to a cycle to be sampled, one to synchronise, one to write and one to reach the pins.
  // Ordering a write against the bus clock can take one more.
  const int extra = variant.reset_and_clock ? 1 : 0;
  const int latency = 4 + extra + (is_pipelined(options) ? 1 : 0);
  CloneTiming timing{.step_lag = 3,
                     .latency = {{"seg", latency}, {"dig_n", latency}},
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

CloneTiming sampled_timing(const SpiVariant& variant, const CloneOptions& options) {
  require_sampled_bus(options.clock, options.bus_clock.value_or(default_sampled_bus));
  // As in direct_timing(), with the filter and the strobe's lag before the write. A spike may delay
  // the strobe further, and a step from the bus clock comes a cycle after a write.
  const SampledBus bus = sampled_bus_limits(options.clock);
  const int step_lag = 3 + bus.spike + bus.clean.strobe_to_clock;
  const int latency = step_lag + 2 + bus.spike + (variant.reset_and_clock ? 1 : 0);
  return {.step_lag = step_lag,
          .latency = {{"seg", latency}, {"dig_n", latency}, {"dout", bus.spiked.dout_delay}},
          .bus_clock = fastest_sampled_bus(options.clock),
          .sampled = bus};
}

std::vector<std::string> direct_notes(const SpiVariant& variant, Hertz clock,
                                      const CloneTiming& timing) {
  std::vector<std::string> notes = {
      fmt::format("The bus runs at up to {}. Strobes that latch different words must be {} system "
                  "clocks ({:.0f} ns) apart.",
                  format_frequency(timing.bus_clock), timing.strobe_spacing,
                  1e9 * timing.strobe_spacing / static_cast<double>(clock))};
  if (variant.reset_and_clock && clock <= spi_limit) {
    notes.push_back(fmt::format("With the external clock selected, CLK must stay below {}.",
                                format_frequency(clock)));
  }
  return notes;
}

std::vector<std::string> sampled_notes(const SpiVariant& variant, Hertz clock,
                                       const CloneTiming& timing) {
  std::vector<std::string> notes = sampled_bus_notes(clock, variant.chip_select);
  notes.insert(notes.begin(), sampled_rates_note({clock, timing.bus_clock}));
  return notes;
}

Clone generate_spi(const SpiVariant& variant, const CloneOptions& options) {
  const CloneSpec spec{.name = variant.name,
                       .chain_ports = {.serial_in = "din", .serial_out = "dout"},
                       .fastest_bus = spi_limit,
                       .has_digits = true,
                       .has_front_ends = true};
  check_options(spec, options);
  const bool sampled = options.front_end == FrontEnd::Sampled;
  CloneTiming timing = (sampled ? sampled_timing : direct_timing)(variant, options);
  timing.divider = choose_divider(options.clock, spi_scan_rate * spi_steps_per_scan);
  Clone clone{.timing = timing,
              .notes = (sampled ? sampled_notes : direct_notes)(variant, options.clock, timing)};
  clone.notes.insert(
      clone.notes.begin(),
      fmt::format("Eight digits scan at {:.1f} Hz ({} Hz is typical).",
                  step_rate_of(timing.divider, options.clock) / spi_steps_per_scan, spi_scan_rate));
  assemble(clone, spec, options, SpiChip(variant, options, timing));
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
