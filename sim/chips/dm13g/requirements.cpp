// The DM13G's catalogue.

#include "sim/chips/dm13g/family.hpp"

#include <algorithm>

#include "sim/bus/shift_register/host.hpp"
#include "sim/core/random.hpp"
#include "sim/core/requirement.hpp"
#include "sim/core/test_case.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::dm13g {
namespace {

using namespace std::chrono_literals;

// ER[2:0]
constexpr unsigned er_normal = 0b000;
constexpr unsigned er_smart_ground = 0b001;
constexpr unsigned er_smart_short = 0b010;
constexpr unsigned er_smart_open = 0b011;
constexpr unsigned er_sleep = 0b101;
constexpr unsigned er_live_short = 0b110;
constexpr unsigned er_live_open = 0b111;

// A different set of channels for each fault, so that every report tells its kind.
struct ChannelFaults {
  unsigned open = 0;
  unsigned shorted = 0;
  unsigned grounded = 0;
};
constexpr ChannelFaults led_faults = {.open = 0x9209, .shorted = 0x48A6};

// The datasheet gives typical delays only, so the outputs have a whole relaxed period to follow.
class ChannelFixture {
 public:
  explicit ChannelFixture(TestCase& owner) : test(owner), host(owner.driver()) {
    host.set_timing(relaxed());
  }

  Timing relaxed() const { return {half_, half_, half_, 2 * half_, 2 * half_}; }
  // A figure of the datasheet, stretched if the bus is slower than 30 MHz.
  Time scaled(Time time) const { return time * test.bus_period().count() / 33'336; }
  void settle() { test.wait(2 * half_); }

  void set(Bits pin, bool level, const char* name) {
    test.sent(fmt::format("{} {}", name, level ? "high" : "low"));
    test.driver().schedule(test.now(), pin, level);
    settle();
  }

  BitString shift(std::uint64_t value, int count, bool is_command = false) {
    BitString bits;
    for (int bit = count - 1; bit >= 0; --bit) {
      bits.push_back((value >> bit & 1) != 0);
    }
    test.sent(is_command    ? fmt::format("CD {:0{}b}", value, count)
              : count == 16 ? fmt::format("SD {:04X}", value)
                            : "SD " + describe_bits(bits, 16));
    host.set_mode(is_command);
    return host.shift(bits);
  }

  void latch() {
    test.sent("LAT");
    host.latch();
  }

  void image(unsigned channels) {
    shift(channels, 16);
    latch();
  }

  void command(unsigned function, unsigned gain_code = 64) {
    shift(gain_code << 3 | function, 10, true);
    latch();
  }

  void break_channels(const ChannelFaults& faults) {
    test.change_panel(fmt::format("open {:04X}, shorted {:04X} and grounded {:04X}", faults.open,
                                  faults.shorted, faults.grounded),
                      [faults](Panel& panel) {
                        panel.open_leds = faults.open;
                        panel.shorted_leds = faults.shorted;
                        panel.grounded_leds = faults.grounded;
                      });
    settle();
  }

  void heat_to(int celsius) {
    test.change_panel(fmt::format("{} C", celsius),
                      [celsius](Panel& panel) { panel.celsius = celsius; });
    test.wait(1ms);
  }

  // Twice, for a design that samples its comparators as LAT rises.
  void detect_with(unsigned channels) {
    image(channels);
    image(channels);
  }

  void clock_once() {
    set(clk, true, "CLK");
    set(clk, false, "CLK");
  }

  void expect_on(unsigned channels) {
    settle();
    if (const Pins seen = out_n.get(~test.outputs()); seen != channels) {
      throw Failure{fmt::format("OUT15 to OUT0 are {:016b}, 1 for on", channels),
                    fmt::format("{:016b}", seen)};
    }
  }

  void expect_gain(unsigned gain_code) {
    settle();
    if (const Pins seen = gain.get(test.outputs()); seen != gain_code) {
      throw Failure{fmt::format("the gain code is {}", gain_code), std::to_string(seen)};
    }
  }

  void expect_alarm(bool pulled) {
    settle();
    if (alarm_pull.high(test.outputs()) != pulled) {
      throw Failure{pulled ? "ALARM is low" : "ALARM is high", pulled ? "high" : "low"};
    }
  }

  // Whether OUT15's bit comes before the first clock or after it is open, but a design must stick
  // to its choice.
  void expect_on_dao(unsigned word) {
    BitString bits = shift(0x0000, 16);
    settle();
    bits.push_back(dao.high(test.outputs()));
    unsigned seen = 0;
    for (const bool bit : bits) {
      seen = seen << 1 | (bit ? 1 : 0);
    }
    const bool was_early = may_be_early_;
    may_be_early_ = may_be_early_ && seen >> 1 == word;
    may_be_late_ = may_be_late_ && (seen & 0xFFFF) == word;
    if (!may_be_early_ && !may_be_late_) {
      throw Failure{fmt::format("DAO returns {:016b}, OUT15 first", word),
                    fmt::format("{:016b}", was_early ? seen >> 1 : seen & 0xFFFF)};
    }
    test.passed();
  }

  TestCase& test;
  Host host;
  Random random{5};

 private:
  Time half_ = test.relaxed_period(1us) / 2;
  bool may_be_early_ = true;
  bool may_be_late_ = true;
};

unsigned random_image(ChannelFixture& fixture) {
  return fixture.random.below(0x10000);
}

void bits_go_to_channels(ChannelFixture& fixture) {
  for (unsigned round = 0; round < 48; ++round) {
    const unsigned one = 1U << round % 16;
    const unsigned channels = round < 16 ? one : round < 32 ? one ^ 0xFFFF : random_image(fixture);
    fixture.image(channels);
    fixture.expect_on(channels);
    fixture.test.passed();
  }
}

void only_the_rising_lat_latches(ChannelFixture& fixture) {
  fixture.image(0x1234);
  fixture.shift(0xA5C3, 16);
  fixture.expect_on(0x1234);
  fixture.set(lat, true, "LAT");
  fixture.expect_on(0xA5C3);
  fixture.shift(0x0FF0, 16);
  fixture.expect_on(0xA5C3);
  fixture.set(lat, false, "LAT");
  fixture.expect_on(0xA5C3);
}

void last_bits_count(ChannelFixture& fixture) {
  for (const int extra : {1, 8, 16, 32}) {
    const unsigned channels = random_image(fixture);
    fixture.shift(fixture.random.bits() >> (64 - extra) << 16 | channels, 16 + extra);
    fixture.latch();
    fixture.expect_on(channels);
  }
  for (const int extra : {10, 20}) {
    for (const unsigned function : {er_sleep, er_normal}) {
      fixture.shift(fixture.random.bits() >> (64 - extra) << 10 | 64 << 3 | function, 10 + extra,
                    true);
      fixture.latch();
      fixture.image(0x5AA5);
      fixture.expect_on(function == er_sleep ? 0 : 0x5AA5);
    }
  }
}

void enb_gates_the_outputs(ChannelFixture& fixture) {
  fixture.image(0xFFFF);
  fixture.set(enb, true, "ENB");
  fixture.expect_on(0x0000);
  fixture.set(enb, false, "ENB");
  fixture.expect_on(0xFFFF);
  fixture.set(enb, true, "ENB");
  fixture.image(0x6C39);
  fixture.expect_on(0x0000);
  fixture.set(enb, false, "ENB");
  fixture.expect_on(0x6C39);
}

void commands_spare_the_image(ChannelFixture& fixture) {
  fixture.image(0xB46D);
  for (const unsigned function : {er_normal, er_live_short, er_live_open}) {
    fixture.command(function, 0x55);
    fixture.expect_on(0xB46D);
    fixture.set(mode, false, "MODE");
    fixture.expect_on(0xB46D);
  }
}

void gain_follows_commands(ChannelFixture& fixture) {
  for (unsigned code = 0; code < 128; ++code) {
    const unsigned gain_code = code * 37 % 128;
    fixture.command(code % 2 == 0 ? er_normal : er_live_open, gain_code);
    fixture.expect_gain(gain_code);
    fixture.image(random_image(fixture));
    fixture.shift(random_image(fixture) & 0x3FF, 10, true);
    fixture.expect_gain(gain_code);
    fixture.test.passed();
  }
}

void expect_delay_of(ChannelFixture& fixture, int length, bool is_command) {
  constexpr int count = 60;
  const std::uint64_t value = fixture.random.bits() >> (64 - count);
  const BitString returned = fixture.shift(value, count, is_command);
  std::uint64_t seen = 0;
  for (int at = length; at < count; ++at) {
    seen = seen << 1 | (returned[at] ? 1 : 0);
  }
  if (seen != value >> length) {
    throw Failure{
        fmt::format("after {} clocks DAO repeats {:0{}b}", length, value >> length, count - length),
        fmt::format("{:0{}b}", seen, count - length)};
  }
}

void dao_moves_on_the_rise(ChannelFixture& fixture) {
  fixture.shift(0x5555'5555'5555, 48);
  fixture.settle();
  const Trace& trace = fixture.test.trace();
  int changes = 0;
  for (std::size_t at = 1; at < trace.size(); ++at) {
    if (dao.high(trace[at - 1].outputs ^ trace[at].outputs) && trace[at].time > 1ms) {
      ++changes;
      if (!clk.high(trace[at].inputs)) {
        throw Failure{"DAO changes as CLK rises",
                      fmt::format("it does at {}, with CLK low", format_time(trace[at].time))};
      }
    }
  }
  if (changes == 0) {
    throw Failure{"DAO changes as CLK rises", "it never changes"};
  }
}

void starts_in_live_open_detection(ChannelFixture& fixture) {
  const bool senses = fixture.test.has("vout_low");
  fixture.break_channels(led_faults);
  fixture.detect_with(0xFFFF);
  fixture.expect_on_dao(senses ? led_faults.open : 0x0000);
}

template <unsigned Function>
void live_detection_reports(ChannelFixture& fixture) {
  constexpr bool finds_open = Function == er_live_open;
  fixture.command(Function);
  for (unsigned channel = 0; channel < 16; ++channel) {
    const unsigned fault = 1U << channel;
    fixture.break_channels(finds_open ? ChannelFaults{.open = fault}
                                      : ChannelFaults{.shorted = fault});
    fixture.detect_with(0xFFFF);
    fixture.expect_on_dao(fault);
  }
  fixture.break_channels(led_faults);
  fixture.detect_with(0xFFFF);
  fixture.expect_on(0xFFFF);
  fixture.expect_on_dao(finds_open ? led_faults.open : led_faults.shorted);
}

// An output that is off is high, or low if it is grounded; neither is an error.
void expect_no_errors_when_off(ChannelFixture& fixture, bool by_enb) {
  const unsigned channels = by_enb ? 0xFFFF : 0x0FF0;
  const unsigned checked = by_enb ? 0x0000 : channels;
  fixture.set(enb, by_enb, "ENB");
  fixture.break_channels({led_faults.open, led_faults.shorted, 0x2000});
  fixture.command(er_live_open);
  fixture.detect_with(channels);
  fixture.expect_on_dao(led_faults.open & checked);
  fixture.command(er_live_short);
  fixture.detect_with(channels);
  fixture.expect_on_dao(led_faults.shorted & checked);
}

void normal_returns_data(ChannelFixture& fixture) {
  fixture.break_channels(led_faults);
  fixture.command(er_normal);
  fixture.image(0xC6A5);
  unsigned previous = 0xC6A5;
  for (int round = 0; round < 4; ++round) {
    const unsigned next = random_image(fixture);
    unsigned seen = 0;
    for (const bool bit : fixture.shift(next, 16)) {
      seen = seen << 1 | (bit ? 1 : 0);
    }
    if (seen != previous) {
      throw Failure{fmt::format("DAO returns the last image, {:04X}", previous),
                    fmt::format("{:04X}", seen)};
    }
    fixture.latch();
    fixture.expect_on(previous = next);
  }
}

void sleep_turns_everything_off(ChannelFixture& fixture) {
  fixture.image(0xFFFF);
  fixture.command(er_sleep);
  fixture.set(mode, false, "MODE");
  fixture.expect_on(0x0000);
  fixture.detect_with(0x7E81);
  fixture.expect_on(0x0000);
  fixture.command(er_normal);
  fixture.image(0x3CC3);
  fixture.expect_on(0x3CC3);
}

constexpr unsigned smart_image = 0x0F35;

// Calls `expect` with whether the detection should be running, at each step of one.
template <typename Expect>
void walk_through_smart_detection(ChannelFixture& fixture, unsigned function, Expect expect) {
  fixture.image(smart_image);
  fixture.command(function);
  fixture.shift(smart_image, 16);
  expect(false);
  fixture.latch();
  expect(true);
  fixture.test.wait(20us);
  fixture.set(clk, true, "CLK");
  expect(true);
  fixture.set(clk, false, "CLK");
  expect(false);
  fixture.image(smart_image);
  expect(false);
  fixture.test.passed();
}

template <unsigned Function>
void smart_detection_forces_outputs(ChannelFixture& fixture) {
  for (int round = 0; round < 2; ++round) {
    walk_through_smart_detection(fixture, Function, [&](bool running) {
      fixture.expect_on(!running ? smart_image : Function == er_smart_ground ? 0x0000 : 0xFFFF);
    });
  }
}

void smart_detection_lowers_the_current(ChannelFixture& fixture) {
  for (const unsigned function : {er_smart_open, er_smart_short, er_live_open, er_normal}) {
    walk_through_smart_detection(fixture, function, [&](bool running) {
      const bool wanted = running && (function == er_smart_open || function == er_smart_short);
      fixture.settle();
      if (probe.high(fixture.test.outputs()) != wanted) {
        throw Failure{fmt::format("probe is {:d}", wanted), fmt::format("{:d}", !wanted)};
      }
    });
  }
}

ChannelFaults faults_for(unsigned function) {
  return {led_faults.open, led_faults.shorted, function == er_smart_ground ? 0x2550U : 0U};
}

template <unsigned Function>
void smart_detection_reports(ChannelFixture& fixture) {
  const ChannelFaults faults = faults_for(Function);
  fixture.break_channels(faults);
  for (const unsigned channels : {0x0000U, smart_image, 0xFFFFU}) {
    fixture.command(Function);
    fixture.image(channels);
    fixture.expect_on_dao(Function == er_smart_ground ? faults.grounded
                          : Function == er_smart_open ? faults.open
                                                      : faults.shorted);
  }
}

template <unsigned Function>
void smart_detection_returns(ChannelFixture& fixture) {
  fixture.break_channels(led_faults);
  fixture.command(Function);
  fixture.image(0x0000);
  for (const unsigned channels : {0xFF0FU, smart_image}) {
    fixture.detect_with(channels);
    fixture.expect_on_dao(channels &
                          (Function == er_smart_short ? led_faults.shorted : led_faults.open));
  }
}

void expect_alarm_on_next_clock(ChannelFixture& fixture, bool pulled) {
  fixture.set(clk, true, "CLK");
  fixture.set(enb, false, "ENB");
  fixture.expect_alarm(pulled);
  fixture.set(clk, false, "CLK");
  fixture.test.passed();
}

// One row of the ALARM table: the function's own kind of fault raises it, and no other does.
void alarm_follows_function(ChannelFixture& fixture, unsigned function, bool enb_high = false) {
  const bool is_smart = function >= er_smart_ground && function <= er_smart_open;
  const bool finds_shorts = function == er_smart_short || function == er_live_short;
  for (unsigned round = 0; round <= 16; ++round) {
    // Each channel alone, with a round of none in between.
    const unsigned channel = 1U << (round + 15) % 17 & 0xFFFF;
    const unsigned other = channel == 0 ? 0x0420 : 0;
    fixture.break_channels(function == er_smart_ground ? ChannelFaults{other, other << 1, channel}
                           : finds_shorts              ? ChannelFaults{other, channel}
                                                       : ChannelFaults{channel, other});
    fixture.set(enb, enb_high, "ENB");
    fixture.command(function);
    if (is_smart) {
      fixture.image(0x0000);
    } else {
      fixture.detect_with(0xFFFF);
    }
    expect_alarm_on_next_clock(fixture, channel != 0);
  }
  if (!is_smart) {
    fixture.detect_with(0xBFFF);  // without the last round's channel
    expect_alarm_on_next_clock(fixture, false);
  }
}

void alarm_is_rearmed_by_lat(ChannelFixture& fixture) {
  fixture.break_channels({.open = 0x0040});
  fixture.command(er_live_open);
  fixture.detect_with(0xFFFF);
  fixture.clock_once();
  fixture.expect_alarm(true);
  fixture.shift(0xFFFF, 16);
  fixture.expect_alarm(true);
  fixture.set(lat, true, "LAT");
  fixture.expect_alarm(false);
  fixture.set(lat, false, "LAT");
  fixture.expect_alarm(false);
  expect_alarm_on_next_clock(fixture, true);
}

void alarm_hides_led_faults_while_disabled(ChannelFixture& fixture) {
  fixture.break_channels({.open = 0x0040});
  fixture.detect_with(0xFFFF);
  fixture.clock_once();
  fixture.set(enb, true, "ENB");
  fixture.expect_alarm(false);
}

// Whether the thermal report waits for a latch and a clock is open, so it gets both.
void alarm_reports_heat(ChannelFixture& fixture) {
  for (const int celsius : {25, 150, 100, 180, 150, 25}) {
    fixture.heat_to(celsius);
    for (const bool enb_high : {true, false}) {
      fixture.set(enb, enb_high, "ENB");
      fixture.image(0x0000);
      fixture.clock_once();
      fixture.expect_alarm(enb_high && celsius > 130);
    }
    fixture.test.passed();
  }
}

void overheating_shuts_down(ChannelFixture& fixture) {
  fixture.image(0xD2B7);
  for (const auto& [celsius, is_on] : {std::pair(150, true),
                                       {180, false},
                                       {150, false},
                                       {120, true},
                                       {150, true},
                                       {180, false},
                                       {25, true}}) {
    fixture.heat_to(celsius);
    fixture.expect_on(is_on ? 0xD2B7 : 0x0000);
    fixture.image(0xD2B7);
    fixture.expect_on(is_on ? 0xD2B7 : 0x0000);
  }
  fixture.heat_to(180);
  fixture.command(er_smart_open);
  fixture.image(0xD2B7);
  fixture.expect_on(0x0000);
}

// Sends images at ever different phases of any system clock. Clocks follow the last latch at once.
void images_with_timing(ChannelFixture& fixture, const Timing& timing,
                        const std::string& description) {
  fixture.test.remark(description);
  fixture.host.set_timing(timing);
  for (int round = 0; round < 24; ++round) {
    const unsigned channels = random_image(fixture);
    fixture.test.wait(fixture.random.time(0us, 1us));
    fixture.test.sent("with " + description);
    fixture.image(channels ^ 0xFFFF);
    fixture.image(channels);
    fixture.shift(0x5, 3);
    fixture.expect_on(channels);
    fixture.test.passed();
  }
}

Timing at_full_rate(ChannelFixture& fixture, Time high) {
  const Time period = fixture.test.bus_period();
  Timing timing = fixture.relaxed();
  timing.high = high;
  timing.low = period - high;
  timing.data_hold = period / 2;
  return timing;
}

void clock_runs_at_30_mhz(ChannelFixture& fixture) {
  const Time narrow = fixture.scaled(13ns);
  for (const Time high : {fixture.test.bus_period() - narrow, narrow}) {
    images_with_timing(fixture, at_full_rate(fixture, high),
                       fmt::format("CLK at {}, high for {}",
                                   format_frequency(fixture.test.bus_clock()), round_time(high)));
  }
}

void data_needs_10_ns(ChannelFixture& fixture) {
  Timing timing = fixture.relaxed();
  const Time margin = fixture.scaled(10ns);
  timing.data_hold = timing.high + timing.low - margin;
  images_with_timing(fixture, timing, "DAI set up for " + round_time(margin));
  timing.data_hold = margin;
  images_with_timing(fixture, timing, "DAI held for " + round_time(margin));
}

void latch_needs_15_ns(ChannelFixture& fixture) {
  Timing timing = at_full_rate(fixture, fixture.test.bus_period() / 2);
  timing.latch_gap = fixture.scaled(10ns);
  timing.latch_width = fixture.scaled(15ns);
  images_with_timing(fixture, timing, "a LAT pulse of " + round_time(timing.latch_width));
}

void dao_keeps_up(ChannelFixture& fixture) {
  fixture.host.set_timing(at_full_rate(fixture, fixture.test.bus_period() / 2));
  fixture.test.remark(format_frequency(fixture.test.bus_clock()));
  for (int round = 0; round < 8; ++round) {
    expect_delay_of(fixture, image_bits, false);
    fixture.test.passed();
  }
}

void enb_pulses_get_through(ChannelFixture& fixture) {
  const Time width = fixture.scaled(50ns);
  fixture.test.remark(round_time(width));
  fixture.image(0xFFFF);
  for (int round = 0; round < 32; ++round) {
    const bool rests_high = round % 2 == 0;
    fixture.set(enb, rests_high, "ENB");
    fixture.test.wait(fixture.random.time(0us, 1us));
    const Time from = fixture.test.now();
    fixture.test.sent(fmt::format("a pulse of {} on ENB", round_time(width)));
    fixture.test.driver().schedule(from, enb, !rests_high);
    fixture.test.driver().schedule(from + width, enb, rests_high);
    fixture.test.wait(width);
    fixture.settle();
    const Trace& trace = fixture.test.trace();
    if (std::none_of(trace.begin(), trace.end(), [&](const PinState& sample) {
          return sample.time >= from && out_n.get(sample.outputs) == (rests_high ? 0 : 0xFFFF);
        })) {
      throw Failure{"the outputs follow the pulse", "they miss it"};
    }
    fixture.test.passed();
  }
}

}  // namespace

Catalogue catalogue() {
  Catalogue result{.slowest_bus = 10'000,
                   .fastest_bus = 30'000'000,
                   .optional_pins = {"dao", "alarm_pull", "gain", "probe", "vout_low", "vout_high",
                                     "over_130c", "over_170c"}};
  const auto add = [&](const char* name, const char* section, const char* statement,
                       void (*check)(ChannelFixture&), std::vector<std::string> needs = {}) {
    result.requirements.push_back({name, section, statement,
                                   [check](TestCase& test) {
                                     ChannelFixture fixture(test);
                                     check(fixture);
                                   },
                                   std::move(needs)});
  };
  const char* serial = "Serial Data Interface";
  const char* modes = "Operation Mode, Table 1";
  const char* brightness = "Global Brightness Control";
  const char* detection = "LED Open/Short Detection";
  const char* ground = "Outputs Short to GND Detection";
  const char* returns = "Function Auto Return Table";
  const char* alarm = "Alarm Function";
  const char* timing = "Recommended Operating Condition";
  const std::vector<std::string> reads_low = {"dao", "vout_low"};
  const std::vector<std::string> reads_high = {"dao", "vout_high"};
  const std::vector<std::string> reads_both = {"dao", "vout_low", "vout_high"};
  const std::vector<std::string> alarms_low = {"alarm_pull", "vout_low"};
  const std::vector<std::string> alarms_high = {"alarm_pull", "vout_high"};

  add("image-bits", "SD Mode Data Format", "An image is 16 bits, OUT15 first, 1 for on",
      bits_go_to_channels);
  add("latch-edge", serial, "Only LAT's rising edge changes the image",
      only_the_rising_lat_latches);
  add("long-frame", serial, "A latch takes the last 16 or 10 bits, as a chain needs",
      last_bits_count);
  add("output-enable", serial, "ENB high turns all outputs off and loses nothing",
      enb_gates_the_outputs);
  add("command-keeps-image", modes, "A command leaves the image alone", commands_spare_the_image);
  add("dao-image-length", modes, "In SD mode DAO is DAI 16 clocks later",
      [](ChannelFixture& fixture) { expect_delay_of(fixture, 16, false); }, {"dao"});
  add("dao-command-length", modes, "In CD mode DAO is DAI 10 clocks later",
      [](ChannelFixture& fixture) { expect_delay_of(fixture, 10, true); }, {"dao"});
  add("dao-edge", serial, "DAO changes on the rising clock edge", dao_moves_on_the_rise, {"dao"});
  add("power-up-gain", brightness, "The gain code starts at 1000000",
      [](ChannelFixture& fixture) { fixture.expect_gain(64); }, {"gain"});
  add("gain", brightness, "A command's first seven bits are the gain, until the next command",
      gain_follows_commands, {"gain"});
  add("power-up-function", "Function Selection, Table 2",
      "It starts in real-time open detection, so DAO returns errors", starts_in_live_open_detection,
      {"dao"});
  add("normal-function", "Normal", "ER 000: DAO returns the data, not errors", normal_returns_data,
      {"dao"});
  add("sleep", "Sleep", "ER 101: all outputs are off until another function is chosen",
      sleep_turns_everything_off);
  add("real-time-open", detection, "ER 111: DAO returns the open LEDs",
      live_detection_reports<er_live_open>, reads_low);
  add("real-time-short", detection, "ER 110: DAO returns the shorted LEDs",
      live_detection_reports<er_live_short>, reads_high);
  add(
      "real-time-needs-image", detection, "A channel whose image bit is 0 returns 0",
      [](ChannelFixture& fixture) { expect_no_errors_when_off(fixture, false); }, reads_both);
  add(
      "real-time-needs-enable", detection, "With ENB high every channel returns 0",
      [](ChannelFixture& fixture) { expect_no_errors_when_off(fixture, true); }, reads_both);
  add("smart-open-outputs", detection, "ER 011: all outputs are on from LAT to CLK's next fall",
      smart_detection_forces_outputs<er_smart_open>);
  add("smart-short-outputs", detection, "ER 010: all outputs are on from LAT to CLK's next fall",
      smart_detection_forces_outputs<er_smart_short>);
  add("smart-ground-outputs", ground, "ER 001: all outputs are off from LAT to CLK's next fall",
      smart_detection_forces_outputs<er_smart_ground>);
  add("smart-probe-current", detection, "Smart LED detection, and nothing else, asks for 50 uA",
      smart_detection_lowers_the_current, {"probe"});
  add("smart-open-report", detection, "ER 011: DAO returns the open LEDs, whatever the image",
      smart_detection_reports<er_smart_open>, reads_low);
  add("smart-short-report", detection, "ER 010: DAO returns the shorted LEDs, whatever the image",
      smart_detection_reports<er_smart_short>, reads_high);
  add("smart-ground-report", ground, "ER 001: DAO returns the grounded outputs",
      smart_detection_reports<er_smart_ground>, reads_low);
  add("smart-open-return", returns, "ER 011 returns to real-time open detection",
      smart_detection_returns<er_smart_open>, reads_low);
  add("smart-short-return", returns, "ER 010 returns to real-time short detection",
      smart_detection_returns<er_smart_short>, reads_high);
  add("smart-ground-return", returns, "ER 001 returns to real-time open detection",
      smart_detection_returns<er_smart_ground>, reads_low);
  add(
      "alarm-open", alarm, "ER 111 and 011: ALARM reports an open LED",
      [](ChannelFixture& fixture) {
        alarm_follows_function(fixture, er_live_open);
        alarm_follows_function(fixture, er_smart_open);
      },
      alarms_low);
  add(
      "alarm-short", alarm, "ER 110 and 010: ALARM reports a shorted LED",
      [](ChannelFixture& fixture) {
        alarm_follows_function(fixture, er_live_short);
        alarm_follows_function(fixture, er_smart_short);
      },
      alarms_high);
  add(
      "alarm-ground", alarm, "ER 001: ALARM reports a grounded output",
      [](ChannelFixture& fixture) { alarm_follows_function(fixture, er_smart_ground); },
      alarms_low);
  add(
      "alarm-normal", "Normal", "ER 000: ALARM reports an open LED",
      [](ChannelFixture& fixture) { alarm_follows_function(fixture, er_normal); }, alarms_low);
  add("smart-detects-while-disabled", alarm, "Smart detection works with ENB high too",
      [](ChannelFixture& fixture) {
        for (const unsigned function : {er_smart_open, er_smart_short, er_smart_ground}) {
          alarm_follows_function(fixture, function, true);
        }
      },
      {"alarm_pull", "vout_low", "vout_high"});
  add("alarm-cycle", alarm, "LAT releases ALARM, and the next CLK rise reports anew",
      alarm_is_rearmed_by_lat, alarms_low);
  add("alarm-follows-enable", alarm, "With ENB high ALARM reports no LED fault",
      alarm_hides_led_faults_while_disabled, alarms_low);
  add("alarm-thermal", alarm, "With ENB high, and only then, ALARM reports over 130 C",
      alarm_reports_heat, {"alarm_pull", "over_130c"});
  add("thermal-shutdown", "Thermal Alarm and Shutdown",
      "The outputs are off from 170 C until it is below 130 C", overheating_shuts_down,
      {"over_130c", "over_170c"});
  add("clock-rate", timing, "CLK may run at FCKI, with pulses of tw CLK", clock_runs_at_30_mhz);
  add("data-setup-and-hold", timing, "DAI needs no more than tsetup(D) and thold(D)",
      data_needs_10_ns);
  add("latch-timing", timing, "LAT needs no more than tw LAT, tsetup(L) and thold(L)",
      latch_needs_15_ns);
  add("dao-delay", timing, "At FCKI, DAO is ready for the next chip's clock", dao_keeps_up,
      {"dao"});
  add("enable-pulse", timing, "An ENB pulse of tw ENB reaches the outputs", enb_pulses_get_through);
  return result;
}

}  // namespace ledtwin::sim::dm13g
