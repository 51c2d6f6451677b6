// The AS1117's own display features and its resets.

#include "sim/chips/as111x/family.hpp"
#include "sim/chips/as111x/requirements.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

using namespace std::chrono_literals;

constexpr unsigned reg_res = 0x02;
constexpr unsigned decode_sel = 0x04;
constexpr unsigned blink_en = 0x10;
constexpr unsigned blink_freq_sel = 0x20;
constexpr unsigned blink_start = 0x80;

void write_feature(I2cBench& bench, unsigned value) {
  bench.port.write(feature_register, value);
  bench.digits.written.hex_font = (value & decode_sel) != 0;
}

void write_intensity_pair(I2cBench& bench, std::size_t pair, unsigned value) {
  bench.port.write(first_intensity_register + static_cast<unsigned>(pair), value);
  bench.digits.written.intensity[2 * pair] = value & 0x0F;
  bench.digits.written.intensity[2 * pair + 1] = value >> 4;
}

// Letters that differ between the two fonts.
void show_letters(I2cBench& bench) {
  bench.digits.set_up();
  bench.digits.write(decode_register, 0xFF);
  bench.digits.write_digits({0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F, 0x0A, 0x0B});
}

void hex_characters_are_right(I2cBench& bench) {
  bench.digits.set_up();
  write_feature(bench, decode_sel);
  bench.digits.expect();
  check_font(bench.digits, 0xF0);
  write_feature(bench, 0x00);
  bench.digits.expect();
}

void each_digit_has_its_intensity(I2cBench& bench) {
  bench.digits.set_up();
  for (unsigned round = 0; round < 16; ++round) {
    write_intensity_pair(bench, round % 4, (round * 5 + 9) % 16 << 4 | round * 7 % 16);
    bench.digits.expect(Duty::Exactly);
  }
}

void global_intensity_sets_all(I2cBench& bench) {
  bench.digits.set_up();
  for (const unsigned level : {0x7, 0x2}) {
    for (std::size_t pair = 0; pair < 4; ++pair) {
      write_intensity_pair(bench, pair, 0xC0);
    }
    bench.digits.write(intensity_register, level);
    bench.digits.expect(Duty::Roughly);
  }
}

void shutdown_d7_decides_on_features(I2cBench& bench) {
  show_letters(bench);
  for (const auto& [enter, leave] :
       {std::pair(0x80U, 0x81U), {0x00U, 0x81U}, {0x80U, 0x01U}, {0xFEU, 0xFFU}}) {
    write_feature(bench, decode_sel);
    bench.digits.write(shutdown_register, enter);
    bench.digits.write(shutdown_register, leave);
    bench.digits.written.hex_font = (enter & leave & 0x80) != 0;
    bench.digits.expect();
  }
}

void features_start_at_zero(I2cBench& bench) {
  bench.digits.write(decode_register, 0x01);
  bench.digits.write(first_digit_register, 0x0A);
  bench.digits.write(shutdown_register, 0x81);
  bench.digits.expect();
}

void features_read_back(I2cBench& bench) {
  const unsigned at_power_up = bench.port.read(feature_register);
  write_feature(bench, 0xB4);
  if (bench.port.read(feature_register) == at_power_up) {
    throw Skip{"it reads as a constant, and which registers read back is open"};
  }
  I2cBench::expect_byte("at power-up, the feature register", at_power_up, 0x00, 0xF7);
  for (const unsigned value : {decode_sel, blink_en, blink_freq_sel, blink_start, 0xB4U, 0x00U}) {
    write_feature(bench, value);
    I2cBench::expect_byte("the feature register", bench.port.read(feature_register), value, 0xF7);
    bench.trial.passed();
  }
}

// Drivers read, modify and write these.
void controls_read_back(I2cBench& bench) {
  constexpr std::array<unsigned, 5> addresses = {decode_register, 0x10, 0x11, 0x12, 0x13};
  std::vector<unsigned> readable;
  for (const unsigned address : addresses) {
    bench.port.write(address, 0xFF);
    const unsigned ones = bench.port.read(address);
    bench.port.write(address, 0x00);
    if (bench.port.read(address) != ones) {
      readable.push_back(address);
    }
  }
  if (readable.empty()) {
    throw Skip{"they read as constants, and which registers read back is open"};
  }
  Random random(7);
  for (int round = 0; round < 12; ++round) {
    bench.trial.passed();
    as1117::Bytes values;
    for (const unsigned address : readable) {
      bench.port.write(address, values.emplace_back(random.byte()));
    }
    for (std::size_t at = 0; at < readable.size(); ++at) {
      I2cBench::expect_byte(fmt::format("register 0x{:02X}", readable[at]),
                            bench.port.read(readable[at]), values[at]);
    }
  }
}

void results_are_no_aliases(I2cBench& bench) {
  bench.digits.set_up_unusually();
  for (const unsigned value : {0x00, 0xFF}) {
    for (unsigned address = first_diagnostic_register; address <= key_register; ++address) {
      bench.port.write(address, value);
    }
    bench.digits.expect(Duty::Roughly);
  }
}

// After a reset: dark, then one digit, then all the old digits undecoded and dim.
void expect_default_controls(I2cBench& bench) {
  bench.digits.expect();
  bench.digits.write(shutdown_register, 0x81);
  bench.digits.expect();
  bench.digits.write(scan_limit_register, 0x07);
  bench.digits.expect(Duty::Roughly);
  bench.digits.write(decode_register, 0xFF);
  bench.digits.expect();
}

void soft_reset_spares_digits(I2cBench& bench) {
  bench.digits.set_up_unusually();
  bench.digits.write(test_register, 0x01);
  bench.digits.written.reset_controls();
  write_feature(bench, reg_res | decode_sel);
  bench.digits.expect();
  // A feature register that reads back shows whether it was spared.
  const unsigned kept = bench.port.read(feature_register);
  write_feature(bench, decode_sel);
  if (bench.port.read(feature_register) == decode_sel) {
    I2cBench::expect_byte("during the reset, the feature register", kept, decode_sel, decode_sel);
  }
  expect_default_controls(bench);
}

void reset_pin_spares_digits(I2cBench& bench) {
  bench.digits.set_up_unusually();
  write_feature(bench, decode_sel);
  bench.digits.write(test_register, 0x01);
  bench.trial.wait(3ms);
  bench.trial.sent("RESETN low");
  bench.trial.rig().schedule(bench.trial.now(), as1117::reset_n, false);
  bench.digits.written.reset_controls();
  bench.digits.expect();
  bench.trial.sent("RESETN high");
  bench.trial.rig().schedule(bench.trial.now(), as1117::reset_n, true);
  expect_default_controls(bench);
}

void blink_starts_as_told(I2cBench& bench) {
  bench.digits.set_up();
  for (const unsigned value : {blink_en, 0x00U, blink_en | blink_start, 0x00U, blink_freq_sel,
                               blink_start | blink_freq_sel}) {
    write_feature(bench, value);
    bench.digits.written.awake = value != blink_en;
    bench.digits.expect();
  }
}

// The typical phase, give or take what the oscillator may: 480 to 960 Hz for 700.
void blink_phases_last(I2cBench& bench, unsigned feature, Time typical, std::size_t count) {
  constexpr Time glance = 5ms;
  const Time shortest = typical * 700 / 960 - 2 * glance;
  const Time longest = typical * 700 / 480 + 2 * glance;
  bench.digits.set_up();
  write_feature(bench, feature);
  Time began = bench.trial.now();
  bench.trial.wait(2 * glance);
  bool dark = bench.digits.watch(glance).is_dark();
  std::vector<Time> phases;
  for (bool is_first = true; phases.size() < count; is_first = false) {
    while (bench.digits.watch(glance).is_dark() == dark && bench.trial.now() - began <= longest) {
      bench.trial.forget_before(bench.trial.now() - 2 * glance);
    }
    const Time length = bench.trial.now() - began;
    // A prescaler that was running already cuts the first phase short.
    if (length > longest || (length < shortest && !is_first)) {
      throw Failure{
          fmt::format("each phase lasts {} to {}", round_time(shortest), round_time(longest)),
          fmt::format("a {} phase of {}{}", dark ? "dark" : "lit", length > longest ? "over " : "",
                      round_time(length))};
    }
    if (length >= shortest) {
      phases.push_back(length);
    }
    began = bench.trial.now();
    dark = !dark;
    if (!dark) {
      bench.digits.expect();
    }
  }
  const std::string lengths =
      round_time(phases.front()) + (count == 1 ? "" : " and " + round_time(phases.back()));
  bench.trial.remark(lengths);
  if (std::chrono::abs(phases.front() - phases.back()) > typical * 3 / 10) {
    throw Failure{"the lit and dark phases are alike", "they last " + lengths};
  }
}

}  // namespace

std::vector<Requirement> as1117_display_requirements() {
  const char* features = "Feature Register, Table 22";
  const char* registers = "Digit- and Control-Registers, Table 7";
  const char* intensities = "Intensity Control Register, Table 19";
  std::vector<Requirement> requirements = {
      i2c_requirement("hex-font", "Decode Enable Register, Table 11",
                      "decode_sel gives all 16 HEX characters on every digit",
                      hex_characters_are_right),
      i2c_requirement("digit-intensity", intensities,
                      "Registers 0x10 to 0x13 set two digits' duties each",
                      each_digit_has_its_intensity),
      i2c_requirement("global-intensity", intensities,
                      "A write to 0x0A sets all eight digits' duties", global_intensity_sets_all),
      i2c_requirement("power-up-features", features,
                      "It starts with Code B, no blinking and its own oscillator",
                      features_start_at_zero),
      i2c_requirement("feature-read-back", features,
                      "The feature register reads back as written, if at all", features_read_back),
      i2c_requirement("control-read-back", registers,
                      "The decode and digit intensity registers read back as written, if at all",
                      controls_read_back),
      i2c_requirement("result-register-writes", registers,
                      "A write to a diagnostic or key register leaves the display alone",
                      results_are_no_aliases),
      i2c_requirement("shutdown-feature-reset", "Shutdown Mode, Table 8",
                      "A shutdown write clears the features unless D7 is set",
                      shutdown_d7_decides_on_features),
      i2c_requirement("soft-reset", features,
                      "reg_res restores the controls' defaults, and keeps digits and features",
                      soft_reset_spares_digits),
      i2c_requirement("reset-pin", "Pin Descriptions; Shutdown Mode",
                      "RESETN restores the defaults and shuts down, and keeps the digits",
                      reset_pin_spares_digits, {"reset_n"}),
      i2c_requirement("blink-start", features, "Blinking starts dark, or lit with blink_start",
                      blink_starts_as_told),
      i2c_requirement("blink-slow", features, "With blink_freq_sel, a phase lasts 1 s",
                      [](I2cBench& bench) {
                        // A second phase would add a sixth to the whole catalogue's time.
                        blink_phases_last(bench, blink_en | blink_freq_sel | blink_start, 1s, 1);
                      }),
      i2c_requirement("blink-fast", features, "Without it, 0.5 s lit and 0.5 s dark",
                      [](I2cBench& bench) { blink_phases_last(bench, blink_en, 500ms, 2); })};
  requirements.rbegin()[0].is_long = requirements.rbegin()[1].is_long = true;
  return requirements;
}

}  // namespace ledtwin::sim::conform
