// The LED tests of both chips, and the AS1117's two resets.
#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

template <typename Chip>
class As111xLedTest : public testing::Test {};
TYPED_TEST_SUITE(As111xLedTest, As111xChips);

TYPED_TEST(As111xLedTest, FindsOpenOrShortedLedsOnAllEightDigitsEvenInShutdown) {
  const struct {
    std::uint8_t test;
    Bytes faults;
  } rows[] = {{0x02, {0x00, 0x00, 0x00, 0x01, 0x00, 0x00, 0x00, 0x80}},
              {0x04, {0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x00}},
              {0x06, {0x01, 0x02, 0x04, 0x09, 0x10, 0x20, 0x40, 0x80}}};
  for (const auto& row : rows) {
    BusOf<TypeParam> bus(1);
    bus.set_panel(0ns, 0,
                  {.open_leds = 0x0040'2010'0804'0201, .shorted_leds = 0x8000'0000'0100'0000});
    I2cHost host(bus);
    host.write(0x00, 0x0F, {row.test});
    EXPECT_EQ(host.read(0x00, 0x0F).value_or(Bytes{0}).front() & 0x0F, row.test | 0x08);
    bus.advance_to(2ms);
    EXPECT_EQ(host.read(0x00, 0x0F), Bytes{0x10});
    EXPECT_EQ(host.read(0x00, 0x14, 8), row.faults);
    EXPECT_EQ(bus.next_event(), never);
  }
}

TYPED_TEST(As111xLedTest, WaitsForDigitZeroThenDrivesEveryDigitOnce) {
  I2cBench<TypeParam> bench;
  bench.write(0x01, 0x55);
  bench.write(0x0C, 0x01);
  bench.go_to_step(1);
  bench.write(0x0F, 0x04);
  const Pulses pulses = pulses_until(bench.chip, 175 * step);
  ASSERT_EQ(pulses.size(), 7U);
  for (int digit = 0; digit < 7; ++digit) {
    EXPECT_EQ(pulses[digit], (Pulse{digit, 0xFF, 49 + 16 * digit, 15}));
  }
  EXPECT_EQ(bench.read(0x0F), 0x0C);
  EXPECT_EQ(bench.chip.lit(), all_segments);
  bench.go_to_step(176);
  EXPECT_EQ(bench.read(0x0F), 0x00);
  EXPECT_EQ(pulses_until(bench.chip, 256 * step), (Pulses{{0, 0x55, 209, 1}}));
}

TYPED_TEST(As111xLedTest, ReadsTheComparatorsAsEachSlotEnds) {
  I2cBench<TypeParam> bench;
  bench.write(0x0F, 0x04);
  bench.chip.set_inputs(32 * step - Time{1}, {.led_open = 0x42});
  bench.chip.set_inputs(32 * step, {.led_open = 0xFF});
  bench.chip.set_inputs(48 * step - Time{1}, {});
  EXPECT_EQ(bench.read(0x0F), 0x1C);
  bench.go_to_step(200);
  EXPECT_EQ(bench.host.read(0x00, 0x14, 3), (Bytes{0x00, 0x42, 0x00}));
}

TYPED_TEST(As111xLedTest, OnlyANewTestClearsTheFaultBit) {
  I2cBench<TypeParam> bench;
  set_pin(bench.chip, &TypeParam::Inputs::led_short, 0x01);
  bench.write(0x0F, 0x03);
  bench.go_to_step(128);
  EXPECT_EQ(bench.read(0x0F), 0x11);
  bench.write(0x0F, 0x00);
  EXPECT_EQ(bench.read(0x0F), 0x10);
  bench.write(0x0F, 0x04);
  EXPECT_EQ(bench.read(0x0F), 0x0C);
  bench.go_to_step(256);
  EXPECT_EQ(bench.read(0x0F), 0x00);
  EXPECT_EQ(bench.host.read(0x00, 0x14, 8), Bytes(8));
}

TYPED_TEST(As111xLedTest, AnyWriteToTheTestRegisterAbandonsIt) {
  for (const std::uint8_t second : Bytes{0x01, 0x05}) {
    I2cBench<TypeParam> bench;
    set_pin(bench.chip, &TypeParam::Inputs::led_open, 0x0F);
    bench.write(0x0F, 0x05);
    bench.go_to_step(40);
    bench.write(0x0F, second);
    bench.go_to_step(159);
    EXPECT_EQ(bench.host.read(0x00, 0x14, 4), (Bytes{0x0F, 0x0F, 0x00, 0x00}));
    EXPECT_EQ(bench.read(0x0F), second == 0x05 ? 0x0D : 0x11);
    bench.go_to_step(288);
    EXPECT_EQ(bench.read(0x1B), second == 0x05 ? 0x0F : 0x00);
  }
}

TYPED_TEST(As111xLedTest, TheRsetFlagsAreLive) {
  I2cBench<TypeParam> bench;
  set_pin(bench.chip, &TypeParam::Inputs::rset_open, true);
  EXPECT_EQ(bench.read(0x0F), 0x20);
  set_pin(bench.chip, &TypeParam::Inputs::rset_open, false);
  set_pin(bench.chip, &TypeParam::Inputs::rset_short, true);
  EXPECT_EQ(bench.read(0x0F), 0x40);
}

// Leaves something in every register, the chip at address 0x03 and IRQ pulled.
void fill_every_register(I2cBench<As1117>& bench) {
  bench.host.write(0x00, 0x01, {0x05, 0x66, 0, 0, 0, 0, 0, 0, 0x01, 0x09, 0x07, 0x01, 0, 0x04});
  bench.write(0x2D, 0x01);
  bench.write(0x0F, 0x05);
  bench.chip.set_inputs(5ms, {.key = false, .led_open = 0x18});
  bench.go_to_step(20 * 160 + 5);
  EXPECT_EQ(bench.chip.address(), 0x03);
  EXPECT_EQ(bench.chip.outputs(), (As1117::Outputs{false, true, 0xFF, 0xFE}));
}

void expect_default_display_of_kept_digit(I2cBench<As1117>& bench) {
  bench.write(0x0C, 0x01);
  EXPECT_EQ(pulses_until(bench.chip, 3300 * step),
            (Pulses{{0, 0x05, 3206, 1}, {0, 0x05, 3254, 1}}));
}

TEST(As1117Reset, RegResHoldsTheControlsAtZeroAndSparesTheRest) {
  I2cBench<As1117> bench;
  fill_every_register(bench);
  bench.write(0x0E, 0x06);
  EXPECT_EQ(bench.chip.outputs(), (As1117::Outputs{false, true, 0x00, 0xFF}));
  EXPECT_TRUE(bench.host.write(0x00, 0x09, {0xFF, 0xFF, 0xFF, 0xFF}));
  EXPECT_TRUE(bench.host.write(0x00, 0x0F, {0xFF, 0xFF, 0xFF, 0xFF, 0xFF}));
  EXPECT_TRUE(bench.host.write(0x00, 0x2D, {0xFF}));
  EXPECT_EQ(bench.chip.next_event(), never);
  EXPECT_EQ(bench.host.read(0x00, 0x0E, 7), (Bytes{0x06, 0, 0, 0, 0, 0, 0x18}));
  EXPECT_EQ(bench.read(0x1C), 0x00);
  bench.write(0x02, 0x77);
  EXPECT_EQ(bench.chip.registers().digit(1), 0x77);
  expect_default_display_of_kept_digit(bench);  // D7 = 0 clears reg_res first
  EXPECT_EQ(bench.read(0x0E), 0x00);
  EXPECT_EQ(bench.chip.address(), 0x00);
}

TEST(As1117Reset, ResetNHoldsAllButTheDigitsAndIgnoresTheBus) {
  I2cBench<As1117> bench;
  fill_every_register(bench);
  set_pin(bench.chip, &As1117::Inputs::reset_n, false);
  EXPECT_EQ(bench.chip.outputs(), As1117::Outputs{});
  EXPECT_FALSE(bench.host.write(0x00, 0x0C, {0x01}));
  set_pin(bench.chip, &As1117::Inputs::reset_n, true);
  EXPECT_EQ(bench.chip.next_event(), never);
  Bytes expected(0x1D);
  expected[0x1C] = 0xFF;
  EXPECT_EQ(bench.host.read_on(0x00, 0x1D), expected);
  expect_default_display_of_kept_digit(bench);
  EXPECT_FALSE(bench.chip.outputs().irq_pull);
}

TEST(As1117Reset, ResetNReleasesSdaAndEndsHighSpeedMode) {
  I2cBench<As1117> bench;
  bench.host.enter_high_speed();
  bench.write_up_to_last_fall(0x09, 0x01);
  bench.host.drive(false, true);
  EXPECT_TRUE(bench.chip.outputs().sda_pull);
  set_pin(bench.chip, &As1117::Inputs::reset_n, false);
  EXPECT_FALSE(bench.chip.outputs().sda_pull || bench.chip.high_speed());
}

TEST(As1117Reset, TheFiltersFollowTheLinesDuringReset) {
  for (const Time before_release : {20ns, 60ns}) {
    As1117 chip({}, {.reset_n = false});
    chip.set_inputs(1us - before_release, {.sda = false, .reset_n = false});
    chip.set_inputs(1us, {.sda = false});
    EXPECT_EQ(I2cHost(chip).write_byte(0x00), before_release == 20ns);
  }
}

TEST(As1117Reset, EitherResetAbandonsAnLedTest) {
  for (const bool by_pin : {false, true}) {
    I2cBench<As1117> bench;
    bench.write(0x0F, 0x04);
    bench.go_to_step(20);
    if (by_pin) {
      set_pin(bench.chip, &As1117::Inputs::reset_n, false);
      set_pin(bench.chip, &As1117::Inputs::reset_n, true);
    } else {
      bench.write(0x0E, 0x02);
    }
    bench.write(0x0C, 0x01);
    EXPECT_EQ(seen(bench.chip), Digits{});
  }
}

TEST(As1117Reset, ResetNClearsTheBlinkCounter) {
  I2cBench<As1117> bench;
  bench.write(0x01, 0x55);
  bench.host.write(0x00, 0x0C, {0x01, 0x00, 0x90});
  bench.go_to_step(60'000);
  EXPECT_EQ(bench.chip.lit(), Digits{});
  set_pin(bench.chip, &As1117::Inputs::reset_n, false);
  set_pin(bench.chip, &As1117::Inputs::reset_n, true);
  bench.write(0x0E, 0x90);
  bench.write(0x0C, 0x81);
  EXPECT_EQ(seen(bench.chip), Digits{0x55});
}

TEST(As1117Reset, ResetNForgetsASyncThatAwaitsItsStop) {
  I2cBench<As1117> bench;
  bench.write_up_to_last_fall(0x0E, 0x40);
  bench.host.clock_bit(true);
  set_pin(bench.chip, &As1117::Inputs::reset_n, false);
  set_pin(bench.chip, &As1117::Inputs::reset_n, true);
  bench.write_up_to_last_fall(0x0F, 0x01);
  bench.host.clock_bit(true);
  bench.go_to_step(20);
  bench.host.stop();
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xFD);
}

}  // namespace
}  // namespace ledtwin::refmodel
