// The AS1117's keys and diagnostics.

#include "sim/chips/as111x/family.hpp"
#include "sim/chips/as111x/requirements.hpp"
#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

using namespace std::chrono_literals;

// 20 ms on the fastest and the slowest oscillator, give or take the frames that sampling costs.
constexpr Time shortest_debounce = 13ms;
constexpr Time longest_debounce = 38ms;

constexpr unsigned short_test = 0x02;
constexpr unsigned open_test = 0x04;
constexpr unsigned led_test_flag = 0x08;
constexpr unsigned led_global_flag = 0x10;
constexpr unsigned rset_open_flag = 0x20;
constexpr unsigned rset_short_flag = 0x40;

void close_keys(I2cBench& bench, unsigned keys) {
  bench.trial.change_panel(keys == 0 ? "all keys open" : fmt::format("keys {:08b} closed", keys),
                           [keys](Panel& panel) { panel.keys = static_cast<std::uint8_t>(keys); });
}

void expect_keys(I2cBench& bench, unsigned keys) {
  I2cBench::expect_byte("the key register", bench.port.read(key_register), keys ^ 0xFF);
  bench.trial.passed();
}

// These two are patient, since a long debounce is for its own requirement to find.
void await_keys(I2cBench& bench, unsigned keys) {
  for (int poll = 0; poll < 16 && bench.port.read(key_register) != (keys ^ 0xFF); ++poll) {
    bench.trial.wait(6ms);
  }
}

void await_irq(I2cBench& bench) {
  for (int poll = 0; poll < 96 && !as1117::irq_pull.high(bench.trial.outputs()); ++poll) {
    bench.trial.wait(1ms);
  }
}

// What the key register and IRQ hold before the first debounce is open.
void start_keyscan(I2cBench& bench) {
  bench.digits.set_up();
  bench.trial.wait(5ms);
  await_keys(bench, 0x00);
  bench.port.read(key_register);
}

void expect_irq(I2cBench& bench, bool pulled, const char* when) {
  if (as1117::irq_pull.high(bench.trial.outputs()) != pulled) {
    throw Failure{fmt::format("IRQ is {} {}", pulled ? "pulled low" : "released", when),
                  pulled ? "it is released" : "it is pulled low"};
  }
}

void each_key_has_its_bit(I2cBench& bench) {
  start_keyscan(bench);
  for (const unsigned keys : {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0xA7, 0x00}) {
    close_keys(bench, keys);
    await_keys(bench, keys);
    expect_keys(bench, keys);
  }
}

void keys_leave_the_display_alone(I2cBench& bench) {
  bench.digits.set_up();
  close_keys(bench, 0x5A);
  bench.trial.wait(longest_debounce);
  bench.digits.expect(Duty::Roughly);
}

void keys_take_20_ms(I2cBench& bench) {
  start_keyscan(bench);
  unsigned before = 0x00;
  for (const auto& [limit, keys] : {std::pair(7U, 0x10U), {7U, 0x00U}, {0U, 0x41U}, {0U, 0x00U}}) {
    bench.digits.write(scan_limit_register, limit);
    bench.trial.wait(3ms);
    close_keys(bench, keys);
    const Time moved = bench.trial.now();
    bench.trial.wait(shortest_debounce - 1ms);
    if (const unsigned seen = bench.port.read(key_register); seen != (before ^ 0xFF)) {
      throw Failure{
          "the key register waits for 20 ms of stable keys",
          fmt::format("it reads {:08b} after {}", seen, round_time(bench.trial.now() - moved))};
    }
    bench.trial.wait(std::max(Time::zero(), moved + longest_debounce - bench.trial.now()));
    bench.trial.sent(round_time(longest_debounce) + " since the keys moved");
    expect_keys(bench, before = keys);
  }
}

void bouncing_keys_are_ignored(I2cBench& bench) {
  start_keyscan(bench);
  for (int bounce = 0; bounce < 7; ++bounce) {
    close_keys(bench, 0x20);
    bench.trial.wait(9ms);
    expect_keys(bench, 0x00);
    close_keys(bench, 0x00);
    bench.trial.wait(4ms);
    expect_keys(bench, 0x00);
  }
}

void strap_keys_skip_the_debounce(I2cBench& bench) {
  start_keyscan(bench);
  bench.port.write(self_address_register, 0x01);
  bench.trial.wait(10ms);
  for (const unsigned keys : {0x01, 0x02}) {
    close_keys(bench, keys);
    bench.trial.wait(8ms);
    // The address may or may not follow the straps.
    bench.port.address = static_cast<std::uint8_t>(bench.port.answers(0x03) ? 0x03 : keys ^ 0x03);
    expect_keys(bench, keys);
  }
}

void key_changes_pull_irq(I2cBench& bench) {
  start_keyscan(bench);
  bench.trial.wait(longest_debounce);
  expect_irq(bench, false, "while no key moves");
  for (const unsigned keys : {0x08, 0x88, 0x00}) {
    close_keys(bench, keys);
    bench.trial.wait(8ms);
    expect_irq(bench, false, "until the key register changes");
    await_irq(bench);
    expect_irq(bench, true, "once the key register has changed");
    await_keys(bench, keys);
    bench.trial.passed();
  }
}

void only_a_key_read_releases_irq(I2cBench& bench) {
  start_keyscan(bench);
  close_keys(bench, 0x04);
  await_irq(bench);
  expect_irq(bench, true, "once the key register has changed");
  bench.port.write(first_digit_register, 0x00);
  bench.port.read(feature_register);
  bench.port.read(first_diagnostic_register);
  expect_irq(bench, true, "until the key register is read");

  as1117::Host& host = bench.port.host;
  bench.port.transfer({key_register}, false);
  bench.trial.sent("[00R and four bits");
  host.start();
  host.write_byte(0x01);
  for (int clock = 0; clock < 9; ++clock) {
    host.clock_bit(true);
    if (clock == 3) {
      expect_irq(bench, false, "once a read of the key register has started");
    }
  }
  host.stop();
  bench.trial.wait(longest_debounce);
  expect_irq(bench, false, "while the key stays closed");
}

// Which LEDs a test covers in any other state is open.
void light_every_led(I2cBench& bench) {
  bench.digits.set_up();
  bench.digits.write(intensity_register, 0x0F);
  bench.digits.write_digits({0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF});
  bench.trial.wait(3ms);
}

// Polls as drivers do, and returns the first status without LED_test.
unsigned run_led_test(I2cBench& bench, unsigned tests) {
  bench.port.write(test_register, 0x00);
  bench.port.write(test_register, tests);
  const Time give_up = bench.trial.now() + 200ms;
  while (bench.trial.now() < give_up) {
    if (const unsigned status = bench.port.read(test_register); (status & led_test_flag) == 0) {
      return status;
    }
  }
  throw Failure{"LED_test falls when the test ends", "it is still set after 200 ms"};
}

void break_leds(I2cBench& bench, std::uint64_t open, std::uint64_t shorted) {
  bench.trial.change_panel(
      fmt::format("open LEDs {:016X} and shorted LEDs {:016X}, digit 7 first", open, shorted),
      [=](Panel& panel) {
        panel.open_leds = open;
        panel.shorted_leds = shorted;
      });
}

void expect_faults(I2cBench& bench, unsigned tests, std::uint64_t faults) {
  run_led_test(bench, tests);
  // Time for a design whose only fault is its LED_test flag.
  bench.trial.wait(10ms);
  for (unsigned digit = 0; digit < 8; ++digit) {
    const unsigned address = first_diagnostic_register + digit;
    I2cBench::expect_byte(fmt::format("digit {}'s register 0x{:02X}", digit, address),
                          bench.port.read(address), faults >> 8 * digit & 0xFF);
  }
  bench.trial.passed();
}

constexpr std::uint64_t some_leds = 0xE8D4'B271'8E47'2B1D;

template <unsigned Test>
void test_finds_its_faults(I2cBench& bench) {
  light_every_led(bench);
  // Between them, the patterns give every two LEDs of a digit all four combinations.
  constexpr std::uint64_t each_digit = 0x0101'0101'0101'0101;
  for (const std::uint64_t faults : {some_leds, ~some_leds, 0x0F * each_digit, 0xF0 * each_digit,
                                     0x33 * each_digit, 0xCC * each_digit, 0x55 * each_digit,
                                     0xAA * each_digit, 0xFF * each_digit, std::uint64_t{0}}) {
    // The last round has only faults of the other kind.
    const std::uint64_t others = faults == 0 ? some_leds : 0;
    break_leds(bench, Test == open_test ? faults : others, Test == open_test ? others : faults);
    expect_faults(bench, Test, faults);
  }
}

void both_tests_together(I2cBench& bench) {
  constexpr std::uint64_t shorted = ~some_leds & 0x0FF0'3C3C'F00F'9966;
  light_every_led(bench);
  break_leds(bench, some_leds, shorted);
  expect_faults(bench, open_test | short_test, some_leds | shorted);
}

void diagnostics_read_in_a_burst(I2cBench& bench) {
  light_every_led(bench);
  break_leds(bench, some_leds, 0);
  run_led_test(bench, open_test);
  bench.trial.wait(10ms);
  const as1117::Bytes bytes = bench.port.read(first_diagnostic_register, 8);
  for (unsigned digit = 0; digit < 8; ++digit) {
    I2cBench::expect_byte(fmt::format("byte {} of the burst", digit), bytes[digit],
                          some_leds >> 8 * digit & 0xFF);
  }
}

void flags_tell_the_outcome(I2cBench& bench) {
  light_every_led(bench);
  I2cBench::expect_byte("the test register", bench.port.read(test_register), 0x00,
                        led_test_flag | led_global_flag);
  for (const int digit : {7, 0, 3}) {
    for (const std::uint64_t faults : {std::uint64_t{0x10} << 8 * digit, std::uint64_t{0}}) {
      break_leds(bench, faults, 0);
      I2cBench::expect_byte("as LED_test falls, the test register", run_led_test(bench, open_test),
                            faults != 0 ? led_global_flag : 0, led_global_flag);
      bench.trial.passed();
    }
  }
}

void led_test_keeps_registers(I2cBench& bench) {
  bench.digits.set_up_unusually();
  run_led_test(bench, open_test | short_test);
  bench.port.write(test_register, 0x00);
  bench.digits.expect(Duty::Roughly);
}

// The flags may be live, or wait for an LED test.
void rset_fault_shows(I2cBench& bench, bool Panel::*fault, unsigned flag) {
  light_every_led(bench);
  for (const bool broken : {false, true}) {
    bench.trial.change_panel(broken ? "RSET broken" : "RSET sound",
                             [=](Panel& panel) { panel.*fault = broken; });
    bench.trial.wait(5ms);
    for (int round = 0; round < 8; ++round) {
      unsigned status = bench.port.read(test_register);
      if (broken && round == 0 && (status & flag) == 0) {
        status = run_led_test(bench, open_test | short_test);
      }
      I2cBench::expect_byte("the test register", status, broken ? flag : 0,
                            rset_open_flag | rset_short_flag);
    }
  }
}

}  // namespace

std::vector<Requirement> as1117_sensing_requirements() {
  const char* keys = "Keyscan Register, Table 14";
  const char* tests = "Display-Test Mode, Table 16";
  const char* results = "LED Diagnostic Registers, Table 17";
  return {i2c_requirement("key-register", keys, "Each closed key reads as 0 in its segment's bit",
                          each_key_has_its_bit, {"key"}),
          i2c_requirement("keys-spare-display", keys, "Closed keys do not disturb the display",
                          keys_leave_the_display_alone, {"key"}),
          i2c_requirement("key-debounce-time", keys,
                          "A key counts after 20 ms, whatever the scan limit", keys_take_20_ms,
                          {"key"}),
          i2c_requirement("key-bounce-ignored", keys,
                          "A key that is never stable for 20 ms never counts",
                          bouncing_keys_are_ignored, {"key"}),
          i2c_requirement("strap-keys-not-debounced", keys,
                          "With self addressing, G and F are not debounced",
                          strap_keys_skip_the_debounce, {"key"}),
          i2c_requirement("irq-on-key-change", keys, "Any change of the key register pulls IRQ low",
                          key_changes_pull_irq, {"key", "irq_pull"}),
          i2c_requirement("irq-release", keys,
                          "The start of a key read releases IRQ, and no other access does",
                          only_a_key_read_releases_irq, {"key", "irq_pull"}),
          i2c_requirement("led-open-test", results, "The open test marks open LEDs, and only those",
                          test_finds_its_faults<open_test>, {"led_open"}),
          i2c_requirement("led-short-test", results,
                          "The short test marks shorted LEDs, and only those",
                          test_finds_its_faults<short_test>, {"led_short"}),
          i2c_requirement("led-both-tests", results, "Together they mark both kinds",
                          both_tests_together, {"led_open", "led_short"}),
          i2c_requirement("diagnostic-burst", results, "One read returns all eight results",
                          diagnostics_read_in_a_burst, {"led_open"}),
          i2c_requirement("led-test-flags", tests,
                          "LED_test falls when LED_global holds the last test's outcome",
                          flags_tell_the_outcome, {"led_open"}),
          i2c_requirement("led-test-keeps-registers", tests, "An LED test alters no register",
                          led_test_keeps_registers, {"led_open"}),
          i2c_requirement(
              "rset-open", tests, "RSET_open reports an open resistor",
              [](I2cBench& bench) { rset_fault_shows(bench, &Panel::rset_open, rset_open_flag); },
              {"rset_open"}),
          i2c_requirement(
              "rset-short", tests, "RSET_short reports a shorted resistor",
              [](I2cBench& bench) { rset_fault_shows(bench, &Panel::rset_short, rset_short_flag); },
              {"rset_short"})};
}

}  // namespace ledtwin::sim::conform
