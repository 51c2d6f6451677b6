// The catalogues of the MA7219, MA7221 and A8468.

#include <algorithm>
#include <cmath>

#include "sim/bus/spi/host.hpp"
#include "sim/chips/ma7219/family.hpp"
#include "sim/chips/multiplexed/digits.hpp"
#include "sim/core/random.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::ma7219_family {
namespace {

using namespace std::chrono_literals;
using namespace multiplexed;

constexpr unsigned reset_and_clock_register = 0x0E;

BitString low_bits(std::uint64_t value, int count) {
  BitString bits;
  for (int bit = count - 1; bit >= 0; --bit) {
    bits.push_back((value >> bit & 1) != 0);
  }
  return bits;
}

class SpiRegisters : public RegisterBus {
 public:
  explicit SpiRegisters(TestCase& test) : host(test.driver()), test_(test) {
    host.set_timing(relaxed());
  }

  Timing relaxed() const {
    const Time period = test_.relaxed_period(1us);
    return {period / 2, period / 2, period / 2, period, period, period};
  }

  void write(unsigned address, unsigned data) override {
    test_.sent(fmt::format("{:04X}", address << 8 | data));
    host.frame(low_bits(address << 8 | data, 16));
  }

  // The strobe falls after the first `early` bits.
  void send(const BitString& bits, std::size_t early = 0) {
    test_.sent(bits.empty() ? "a strobe with no clocks"
               : early == 0 ? describe_bits(bits, 16)
                            : fmt::format("{} with the strobe high for the first {}",
                                          describe_bits(bits, 16), early));
    if (early != 0) {
      present(bits.front());
    }
    host.frame(bits, early);
  }

  void send_deselected(const BitString& bits) {
    test_.sent(describe_bits(bits, 16) + " with the strobe held high");
    present(bits.front());
    host.clock_deselected(bits);
    test_.wait(relaxed().strobe_width);
  }

  Host host;

 private:
  // With no strobe edge before it, the host would give the first bit only tDS.
  void present(bool bit) {
    test_.wait(relaxed().strobe_width);
    test_.driver().schedule(test_.now(), din, bit);
    test_.wait(relaxed().low);
  }

  TestCase& test_;
};

struct SpiBench {
  SpiBench(TestCase& owner, const DigitsSpec& spec, Features chip_features)
      : test(owner), features(chip_features), port(owner), digits(owner, spec, port) {}

  // What the datasheet's minimums of zero become on a slower bus.
  Time slack() const { return (period - 100ns) / 4; }
  Time select_lead() const { return features.chip_select ? period / 4 : Time::zero(); }

  TestCase& test;
  Features features;
  SpiRegisters port;
  Digits digits;
  Time period = test.bus_period();
  Random random{3};
};

// Rewrites every digit several times, at ever different phases of the system clock.
void write_with_timing(SpiBench& bench, const Timing& timing, const std::string& description) {
  bench.test.remark(description);
  for (int round = 0; round < 6; ++round) {
    bench.test.wait(bench.random.time(2us, 4us) + 2 * bench.port.relaxed().strobe_width);
    bench.test.sent("with " + description);
    bench.port.host.set_timing(timing);
    for (unsigned digit = 0; digit < 8; ++digit) {
      bench.digits.write(first_digit_register + (digit + round) % 8, bench.random.byte());
    }
    bench.digits.expect();
  }
}

void clock_at_its_limits(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  const Time slow = timing.high;
  const Time fast = bench.period / 2;
  for (const auto& [high, low] : {std::pair(fast, slow), {slow, fast}, {fast, fast}}) {
    timing.high = timing.data_hold = high;
    timing.low = low;
    write_with_timing(bench, timing,
                      fmt::format("CLK high {} and low {}", round_time(high), round_time(low)));
  }
}

void clock_may_idle_high(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  timing.clock_idles_high = true;
  write_with_timing(bench, timing, "SPI mode 3");
}

void shortest_data_setup(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  timing.data_hold = timing.high + timing.low - bench.period / 4;
  write_with_timing(bench, timing, "tDS = " + round_time(bench.period / 4));
}

void shortest_data_hold(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  timing.data_hold = bench.slack();
  write_with_timing(bench, timing, "tDH = " + round_time(bench.slack()));
}

void shortest_strobe_hold(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  timing.strobe_delay = bench.slack();
  write_with_timing(bench, timing, "tCSH = " + round_time(bench.slack()));
}

void frames_back_to_back(SpiBench& bench) {
  bench.digits.set_up();
  const Time half = bench.period / 2;
  write_with_timing(bench, {half, half, half, bench.select_lead(), half, half},
                    fmt::format("tCSW = {} at the full rate", round_time(half)));
}

void all_minimums_at_once(SpiBench& bench) {
  bench.digits.set_up();
  const Time half = bench.period / 2;
  write_with_timing(bench, {half, half, bench.slack(), bench.select_lead(), bench.slack(), half},
                    "every minimum at " + format_frequency(bench.test.bus_clock()));
}

// Latches `word` with only its last `count` bits in the frame.
void write_in_two_frames(SpiBench& bench, unsigned word, int count) {
  const unsigned first = word >> count;
  bench.digits.write(first >> 8, first & 0xFF);
  bench.port.send(low_bits(word, count));
  bench.digits.written.apply(word >> 8, word & 0xFF);
}

// The first bit of a whole frame is a don't-care bit, so only a short frame can show its loss.
void shortest_select_setup(SpiBench& bench) {
  bench.digits.set_up();
  Timing timing = bench.port.relaxed();
  timing.select_lead = bench.select_lead();
  bench.port.host.set_timing(timing);
  bench.test.remark("tCSS = " + round_time(timing.select_lead));
  for (int round = 0; round < 3; ++round) {
    for (unsigned digit = 1; digit <= 8; ++digit) {
      bench.test.wait(bench.random.time(2us, 4us));
      write_in_two_frames(bench, digit << 8 | bench.random.byte(), 8);
    }
    bench.digits.expect();
  }
}

void short_frames_latch(SpiBench& bench) {
  bench.digits.set_up();
  for (int count = 15; count >= 1; --count) {
    write_in_two_frames(bench, (count % 8 + 1) << 8 | bench.random.byte(), count);
    bench.digits.expect();
  }
}

void long_frames_latch_their_end(SpiBench& bench) {
  bench.digits.set_up();
  for (const int extra : {8, 1, 4, 16, 17, 32, 48, 240, 257}) {
    // The bits in front would turn display test on.
    BitString bits;
    for (int at = 0; at < extra; ++at) {
      bits.push_back((0x0F01 >> (15 - at % 16) & 1) != 0);
    }
    const unsigned address = bench.random.between(1, 8);
    const unsigned data = bench.digits.written.digits[address - 1] ^ bench.random.between(1, 255);
    const BitString word = low_bits(address << 8 | data, 16);
    bits.insert(bits.end(), word.begin(), word.end());
    bench.port.send(bits);
    bench.digits.written.apply(address, data);
    bench.digits.expect();
  }
}

void empty_frames_keep_the_bits(SpiBench& bench) {
  bench.digits.set_up();
  bench.digits.write(0x00, 0x03);
  bench.port.send({});
  bench.port.send({});
  bench.digits.expect();
  bench.port.send(low_bits(0x5A, 8));
  bench.digits.written.apply(0x03, 0x5A);
  bench.digits.expect();
}

void only_the_rising_strobe_latches(SpiBench& bench) {
  bench.digits.set_up();
  bench.port.send_deselected(low_bits(0x01A5, 16));
  bench.digits.expect();
  bench.digits.write(0x00, 0x00);
  bench.digits.expect();
}

void shifts_while_load_is_high(SpiBench& bench) {
  bench.digits.set_up();
  for (const unsigned early : {16, 15, 8}) {
    const unsigned address = early % 7 + 1;
    bench.port.send(low_bits(address << 8 | (0xA0 + early), 16), early);
    bench.digits.written.apply(address, 0xA0 + early);
    bench.digits.expect();
  }
}

void ignores_clocks_while_deselected(SpiBench& bench) {
  bench.digits.set_up();
  bench.digits.write(0x00, 0x03);
  bench.port.send_deselected(low_bits(0x0F01, 16));
  bench.port.send({});
  bench.digits.expect();
  bench.port.send_deselected(low_bits(0x5, 3));
  bench.port.send(low_bits(0x5A, 8));
  bench.digits.written.apply(0x03, 0x5A);
  bench.digits.expect();
}

void top_bits_do_nothing(SpiBench& bench) {
  bench.digits.set_up();
  const auto write = [&](unsigned top, unsigned address, unsigned data) {
    bench.port.write(top << 4 | address, data);
    bench.digits.written.apply(address, data);
  };
  for (unsigned top = 1; top < 16; ++top) {
    for (unsigned digit = 0; digit < 8; ++digit) {
      write(top, first_digit_register + digit, 1 + (top + digit) % 7);
    }
    write(top, 0x00, 0xFF);
    write(top, decode_register, top * 17);
    write(top, intensity_register, top * 7 % 16);
    write(top, scan_limit_register, 7 - top % 3);
    bench.digits.expect(Duty::Roughly);
  }
  for (const unsigned top : {0x1, 0x2, 0x4, 0x8}) {
    for (const auto& [address, data] : {std::pair(shutdown_register, 0U),
                                        {shutdown_register, 1U},
                                        {test_register, 1U},
                                        {test_register, 0U}}) {
      write(top, address, data);
      bench.digits.expect();
    }
  }
}

void address_does_nothing(SpiBench& bench, unsigned address, std::initializer_list<unsigned> data) {
  bench.digits.set_up_unusually();
  for (const unsigned value : data) {
    bench.digits.write(address, value);
    bench.digits.expect(Duty::Roughly);
  }
  bench.digits.write(scan_limit_register, 0x07);
  bench.digits.expect();
  bench.digits.write(shutdown_register, 0x00);
  for (const unsigned value : data) {
    bench.digits.write(address, value);
    bench.digits.expect();
  }
}

void address_is_inert(SpiBench& bench, unsigned address) {
  address_does_nothing(bench, address, {0x00, 0x01, 0x02, 0xFF, 0xA4});
}

// Holds DOUT to the bits in the trace, from `delay` after each falling edge until the next.
void judge_dout(SpiBench& bench, Time delay) {
  bench.test.wait(bench.port.relaxed().strobe_width);
  const Trace& trace = bench.test.trace();
  BitString bits;
  std::size_t shifted_out = 0;
  Time valid_from{};
  for (std::size_t at = 1; at + 1 < trace.size(); ++at) {
    const Pins before = trace[at - 1].inputs;
    const Pins after = trace[at].inputs;
    if (bench.features.chip_select && strobe.high(after)) {
      valid_from = trace[at + 1].time + delay;
      continue;
    }
    if (clk.rises(before, after)) {
      bits.push_back(din.high(before));
    } else if (clk.falls(before, after)) {
      shifted_out = bits.size();
      valid_from = trace[at].time + delay;
    }
    const bool seen = dout.high(trace[at].outputs);
    if (shifted_out >= 16 && trace[at + 1].time > valid_from && seen != bits[shifted_out - 16]) {
      throw Failure{
          fmt::format("DOUT is {:d}, the bit of clock {}, from {} after clock {} falls until the "
                      "next one falls",
                      !seen, shifted_out - 15, round_time(delay), shifted_out),
          fmt::format("it is {:d} at {}", seen, format_time(std::max(trace[at].time, valid_from)))};
    }
  }
}

void send_no_ops(SpiBench& bench) {
  for (const int words : {2, 1, 1, 3, 1}) {
    BitString bits = bench.random.bit_string(16 * static_cast<std::size_t>(words));
    std::fill(bits.end() - 12, bits.end() - 8, false);
    bench.port.send(bits);
  }
}

void dout_follows_din(SpiBench& bench) {
  send_no_ops(bench);
  judge_dout(bench, bench.port.relaxed().low * 9 / 10);
}

void dout_while_deselected(SpiBench& bench) {
  for (const unsigned word : {0x30C5, 0xC03A, 0x60A6}) {
    bench.port.send(low_bits(word, 16));
    bench.port.send_deselected(bench.random.bit_string(21));
  }
  bench.port.send(low_bits(0, 16));
  judge_dout(bench, bench.port.relaxed().low * 9 / 10);
  const Trace& trace = bench.test.trace();
  bool clocked = false;
  for (std::size_t at = 1; bench.features.chip_select && at < trace.size(); ++at) {
    clocked = strobe.high(trace[at].inputs) && (clocked || clk.high(trace[at].inputs));
    if (clocked && dout.high(trace[at - 1].outputs ^ trace[at].outputs)) {
      throw Failure{"clocks leave DOUT alone while CS is high",
                    "it changes at " + format_time(trace[at].time)};
    }
  }
}

// The harness pulls a floating DOUT up.
void dout_never_floats(SpiBench& bench) {
  bench.port.send(low_bits(0, 32));
  bench.test.wait(10 * bench.port.relaxed().strobe_width);
  if (dout.high(bench.test.outputs())) {
    throw Failure{"DOUT still drives a 0 after the strobe", "it floats, or is 1"};
  }
}

void dout_is_prompt(SpiBench& bench) {
  // In time for the next chip's set-up.
  const Time half = bench.period / 2;
  const Time delay = half - 25ns;
  Timing timing = bench.port.relaxed();
  timing.high = timing.low = timing.data_hold = half;
  bench.port.host.set_timing(timing);
  bench.test.remark("tDO = " + round_time(delay));
  for (int round = 0; round < 4; ++round) {
    bench.test.wait(bench.random.time(2us, 4us));
    send_no_ops(bench);
  }
  judge_dout(bench, delay);
}

// No turn that starts after tDSPD may show anything old.
void expect_within_tdspd(SpiBench& bench) {
  constexpr Time longest_slot = 250us;
  bench.test.wait(2250us);
  const Time latest = bench.test.now() + longest_slot;
  const Light ending(bench.digits.watch(2 * longest_slot));
  const Time from = ending.turns.empty() ? latest : std::min(latest, ending.turns.front().start);
  bench.test.wait(2ms);
  const Patterns wanted = bench.digits.written.patterns();
  const Patterns seen = Light(bench.test.trace(), from, bench.test.now()).patterns();
  for (std::size_t digit = 0; digit < 8; ++digit) {
    const bool is_stale = seen[digit] != 0 && seen[digit] != wanted[digit];
    if (is_stale || (seen == Patterns{} && wanted != seen)) {
      throw Failure{describe_patterns(wanted) + " from 2.25 ms after the strobe",
                    describe_patterns(seen)};
    }
  }
  bench.test.passed();
}

void writes_show_in_time(SpiBench& bench) {
  constexpr std::array<std::array<unsigned, 3>, 3> controls = {{{decode_register, 0xFF, 0x00},
                                                                {test_register, 0x01, 0x00},
                                                                {shutdown_register, 0x00, 0x01}}};
  bench.digits.set_up();
  bench.digits.expect();
  const auto write = [&](unsigned address, unsigned data) {
    bench.test.wait(bench.random.time(0ms, 2ms));
    bench.digits.write(address, data);
    expect_within_tdspd(bench);
  };
  for (unsigned round = 0; round < 6; ++round) {
    Patterns patterns{};
    patterns.fill(round % 2 == 0 ? 0x01 : 0x82);
    bench.test.wait(bench.random.time(0ms, 2ms));
    bench.digits.write_digits(patterns);
    expect_within_tdspd(bench);
    const auto& [address, other, usual] = controls[round % controls.size()];
    write(address, other);
    write(address, usual);
  }
}

void shutdown_turns_both_drivers_off(SpiBench& bench) {
  bench.digits.set_up();
  bench.digits.write(intensity_register, 0x0F);
  bench.test.wait(3ms);
  bench.digits.write(shutdown_register, 0x00);
  bench.test.wait(10ms);
  bench.test.forget_before(bench.test.now() - 2400us);
  for (const PinState& sample : bench.test.trace()) {
    const std::uint8_t segments = multiplexed::seg.byte(sample.outputs);
    const std::uint8_t digits = multiplexed::dig_n.byte(sample.outputs);
    if (segments != 0x00 || digits != 0xFF) {
      throw Failure{"seg is 00000000 and dig_n is 11111111",
                    fmt::format("seg is {:08b} and dig_n is {:08b}", segments, digits)};
    }
  }
}

void digits_start_blank(SpiBench& bench) {
  bench.digits.write(scan_limit_register, 0x07);
  bench.digits.write(shutdown_register, 0x01);
  bench.digits.expect();
}

// Whether the digits are among the registers that it resets is open.
void soft_reset_restores_defaults(SpiBench& bench) {
  Digits& digits = bench.digits;
  digits.set_up_unusually();
  digits.write(test_register, 0x01);
  digits.write(reset_and_clock_register, 0x02);
  digits.written.reset_controls();
  digits.expect();
  digits.write(reset_and_clock_register, 0x00);
  digits.test.wait(3ms);
  digits.write_digits(telltale);
  digits.expect();
  digits.write(shutdown_register, 0x01);
  digits.expect();
  digits.write(scan_limit_register, 0x07);
  digits.expect(Duty::Roughly);
}

void run_bus_clock(SpiBench& bench, Time period, int clocks) {
  Driver& driver = bench.test.driver();
  for (int edge = 0; edge < 2 * clocks; ++edge) {
    driver.schedule(driver.now(), clk, edge % 2 == 0);
    driver.wait(period / 2);
  }
}

// How many clocks make a slot is open.
Time frame_on_bus_clock(SpiBench& bench, Time period) {
  bench.test.sent(fmt::format("CLK running with a period of {}", round_time(period)));
  run_bus_clock(bench, period, 512);
  const Time from = bench.test.now();
  for (int clocks = 512; clocks <= 65536; clocks *= 2) {
    run_bus_clock(bench, period, clocks);
    const Light light(bench.test.trace(), from, bench.test.now());
    if (light.most_turns() >= 4) {
      if (light.patterns() != telltale) {
        throw Failure{describe_patterns(telltale), describe_patterns(light.patterns())};
      }
      return light.frame().value_or(Time::zero());
    }
  }
  throw Failure{"the digits take turns", "no scan in 130000 clocks"};
}

void scan_runs_on_the_bus_clock(SpiBench& bench) {
  Digits& digits = bench.digits;
  const Time period = bench.test.relaxed_period(1us);
  digits.set_up();
  digits.write(reset_and_clock_register, 0x01);
  bench.test.wait(5ms);
  const Time fast = frame_on_bus_clock(bench, period);
  const Time slow = frame_on_bus_clock(bench, 2 * period);
  if (std::chrono::abs(slow - 2 * fast) > fast / 10) {
    throw Failure{"a frame takes twice as long at half the clock rate",
                  fmt::format("frames of {} and {}", round_time(fast), round_time(slow))};
  }
  bench.test.passed();
  bench.test.sent("CLK at rest");
  bench.test.wait(1ms);
  if (digits.watch(5ms).most_turns() != 0) {
    throw Failure{"the scan stands still", "the digits go on taking turns"};
  }
  digits.write(reset_and_clock_register, 0x00);
  bench.test.wait(period);
  run_bus_clock(bench, period, 32);
  digits.expect(Duty::Roughly);
}

Catalogue spi_catalogue(const DigitsSpec& spec, Features features) {
  Catalogue catalogue{.slowest_bus = 10'000,
                      .fastest_bus = 10'000'000,
                      .optional_pins = {"dout"},
                      .requirements = display_requirements(spec, [](TestCase& test) {
                        return std::make_unique<SpiRegisters>(test);
                      })};
  const auto add = [&](const char* name, const std::string& section, const char* statement,
                       void (*check)(SpiBench&), std::vector<std::string> needs = {}) {
    catalogue.requirements.push_back({name, section, statement,
                                      [&spec, features, check](TestCase& test) {
                                        SpiBench bench(test, spec, features);
                                        check(bench);
                                      },
                                      std::move(needs)});
  };
  const std::string serial = "Serial-Addressing Modes";
  const std::string timing = "Timing Characteristics";
  const std::string& map = spec.sections.registers;

  add("shutdown-drivers-off", "Shutdown Mode", "In shutdown no segment sources and no digit sinks",
      shutdown_turns_both_drivers_off);
  add("no-op", "No-Op Register", "Address 0x0 does nothing",
      [](SpiBench& bench) { address_is_inert(bench, 0x0); });
  add("unused-address-d", map, "Address 0xD does nothing",
      [](SpiBench& bench) { address_is_inert(bench, 0xD); });
  if (features.reset_and_clock) {
    const std::string section = "Reset and External Clock Register, Table 11";
    add("power-up-digits", "Initial Power-Up", "The digit registers start at zero",
        digits_start_blank);
    add("soft-reset", section, "D1 of register 0xE restores the control registers' defaults",
        soft_reset_restores_defaults);
    add("external-clock", section, "D0 of register 0xE makes CLK the scan's clock",
        scan_runs_on_the_bus_clock);
    add("dont-care-reset-bits", section, "D7 to D2 of register 0xE do nothing",
        [](SpiBench& bench) {
          address_does_nothing(bench, 0xE, {0x00, 0xFC, 0x54, 0xA8});
        });
  } else {
    add("unused-address-e", map, "Address 0xE does nothing",
        [](SpiBench& bench) { address_is_inert(bench, 0xE); });
  }
  add("dont-care-address-bits", "Table 1", "D15 to D12 do nothing", top_bits_do_nothing);
  add("short-frame", serial, "There is no bit counter: under 16 clocks latch the last 16 bits",
      short_frames_latch);
  add("long-frame", serial, "There is no bit counter: over 16 clocks latch the last 16 bits",
      long_frames_latch_their_end);
  add("empty-frame", serial, "A strobe with no clocks leaves the shift register as it is",
      empty_frames_keep_the_bits);
  add("strobe-edge", serial, "Only the strobe's rising edge latches",
      only_the_rising_strobe_latches);
  if (features.chip_select) {
    add("shift-only-while-selected", serial, "CLK does nothing while CS is high",
        ignores_clocks_while_deselected);
  } else {
    add("shift-regardless-of-load", serial, "Bits shift in at either level of LOAD",
        shifts_while_load_is_high);
  }
  add("clock-idle-high", serial, "CLK may rest high between frames", clock_may_idle_high);
  add("dout-latency", serial, "DIN reaches DOUT 16.5 clocks later, on a falling edge",
      dout_follows_din, {"dout"});
  add("dout-while-strobe-high", serial,
      features.chip_select ? "No bit shifts out while CS is high"
                           : "Bits shift out while LOAD is high too",
      dout_while_deselected, {"dout"});
  add("dout-never-floats", "Pin Description", "DOUT is never high-impedance", dout_never_floats,
      {"dout"});
  add("dout-delay", timing, "DOUT is valid within tDO of CLK's fall", dout_is_prompt, {"dout"});
  add("clock-rate", timing, "CLK may be as fast as tCP, tCH and tCL", clock_at_its_limits);
  add("data-setup", timing, "DIN needs no more set-up than tDS", shortest_data_setup);
  add("data-hold", timing, "DIN may change with the clock edge (tDH)", shortest_data_hold);
  if (features.chip_select) {
    add("select-setup", timing, "CS needs no more set-up than tCSS", shortest_select_setup);
  }
  add("strobe-hold", timing, "The strobe may rise with the last clock edge (tCSH)",
      shortest_strobe_hold);
  add("back-to-back-frames", timing, "The next frame may follow at once (tCSW, tLDCK)",
      frames_back_to_back);
  add("all-timing-minimums", timing, "The minimums hold all at once", all_minimums_at_once);
  add("data-to-segment-delay", timing, "Nothing old is shown after tDSPD", writes_show_in_time);
  return catalogue;
}

DigitsSpec spi_digits(const Duties& duties, int blanking, const std::string& scan_rate_section) {
  return {.duties = duties,
          .slowest_scan = 500,
          .fastest_scan = 1300,
          .test_duty = duties.back(),
          .blanking = blanking,
          .unused_test_bits = 0xFE,
          .sections = {.power_up = "Initial Power-Up",
                       .registers = "Digit and Control Registers, Table 2",
                       .segments = "Decode-Mode Register, Table 6",
                       .font = "Decode-Mode Register, Table 5",
                       .decode = "Decode-Mode Register, Table 4",
                       .intensity = "Intensity Control and Interdigit Blanking, Table 7",
                       .scan_limit = "Scan-Limit Register, Table 8",
                       .scan_rate = scan_rate_section,
                       .shutdown = "Shutdown Mode, Table 3",
                       .test = "Display-Test Register, Table 10"}};
}

}  // namespace

Catalogue ma7219_catalogue() {
  static const DigitsSpec spec = spi_digits(duties_in_32nds, 1, "Electrical Characteristics, fOSC");
  return spi_catalogue(spec, {});
}

Catalogue ma7221_catalogue() {
  static const DigitsSpec spec = spi_digits(duties_in_16ths, 1, "Electrical Characteristics, fOSC");
  return spi_catalogue(spec, {.chip_select = true});
}

// Its datasheet gives the typical rate alone, and no figure for the blanking.
Catalogue a8468_catalogue() {
  static const DigitsSpec spec =
      spi_digits(duties_in_32nds, 0, "Scan-Limit Register; the MA7219's limits");
  return spi_catalogue(spec, {.reset_and_clock = true});
}

}  // namespace ledtwin::sim::ma7219_family
