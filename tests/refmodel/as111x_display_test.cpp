#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

template <typename Chip>
class As111xDigits : public testing::Test {};
TYPED_TEST_SUITE(As111xDigits, As111xChips);

template <typename Chip>
class As111xBlink : public testing::Test {};
TYPED_TEST_SUITE(As111xBlink, As111xChips);

template <typename Chip>
class As111xExternalClock : public testing::Test {};
TYPED_TEST_SUITE(As111xExternalClock, As111xChips);

constexpr std::int64_t slot_steps = 16;

TYPED_TEST(As111xDigits, AddressesOneToEightAreTheDigitsAndEachBitIsASegment) {
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x01, {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01, 0, 0, 0x07, 0x01});
  EXPECT_EQ(seen(bench.chip), (Digits{0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01}));
  EXPECT_EQ(bench.chip.registers().digits_written(), 0xFF);
}

TYPED_TEST(As111xDigits, BothFontsIgnoreD6ToD4AndPassTheDecimalPoint) {
  const std::array<std::uint8_t, 16> hex_font{0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70,
                                              0x7F, 0x7B, 0x77, 0x1F, 0x4E, 0x3D, 0x4F, 0x47};
  for (const bool hex : {false, true}) {
    I2cBench<TypeParam> bench;
    bench.host.write(0x00, 0x09, {0xFF, 0x00, 0x02, 0x01});
    bench.write(0x0E, hex ? 0x04 : 0x00);
    for (std::uint8_t character = 0; character < 16; ++character) {
      bench.write(0x01, character);
      bench.write(0x02, character | 0x70);
      bench.write(0x03, character | 0x80);
      const std::uint8_t shape = (hex ? hex_font : code_b_font)[character];
      const Digits expected{shape, shape, static_cast<std::uint8_t>(shape | 0x80)};
      EXPECT_EQ(seen(bench.chip), expected);
      EXPECT_EQ(bench.chip.lit(), expected);
    }
  }
}

TYPED_TEST(As111xDigits, DecodeEnableExamples) {
  const std::pair<std::uint8_t, Digits> rows[] = {
      {0x00, {0x05, 0x05, 0x05, 0x05, 0x05, 0x05, 0x05, 0x05}},
      {0x01, {0x5B, 0x05, 0x05, 0x05, 0x05, 0x05, 0x05, 0x05}},
      {0x07, {0x5B, 0x5B, 0x5B, 0x05, 0x05, 0x05, 0x05, 0x05}},
      {0x3F, {0x5B, 0x5B, 0x5B, 0x5B, 0x5B, 0x5B, 0x05, 0x05}},
      {0x25, {0x5B, 0x05, 0x5B, 0x05, 0x05, 0x5B, 0x05, 0x05}}};
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x01, {5, 5, 5, 5, 5, 5, 5, 5, 0, 0, 0x07, 0x01});
  for (const auto& [enable, expected] : rows) {
    bench.write(0x09, enable);
    EXPECT_EQ(seen(bench.chip), expected);
  }
}

TYPED_TEST(As111xDigits, SixteenDutiesEachFromStepOne) {
  const int in_16ths[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 15};
  for (std::uint8_t code = 0; code < 16; ++code) {
    I2cBench<TypeParam> bench;
    bench.write(0x01, 0x55);
    bench.write(0x0A, code | 0xF0);
    bench.write(0x0C, 0x01);
    EXPECT_EQ(pulses_until(bench.chip, 48 * step), (Pulses{{0, 0x55, 1, in_16ths[code]}}));
    EXPECT_EQ(bench.chip.duty(), (std::array<double, 8>{in_16ths[code] / 16.0}));
  }
}

TYPED_TEST(As111xDigits, GlobalIntensitySetsAllFourRegistersWhichHoldTwoDigitsEach) {
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x0A, {0x39, 0x07, 0x01});
  EXPECT_EQ(bench.host.read(0x00, 0x10, 4), (Bytes{0x99, 0x99, 0x99, 0x99}));
  bench.host.write(0x00, 0x10, {0x10, 0x32, 0x54, 0xF6});
  std::vector<std::int64_t> lengths;
  for (const Pulse& pulse : pulses_until(bench.chip, 160 * step)) {
    lengths.push_back(pulse.length);
  }
  EXPECT_EQ(lengths, (std::vector<std::int64_t>{1, 2, 3, 4, 5, 6, 7, 15}));
}

TYPED_TEST(As111xDigits, ScanLimitSetsTheDigitsAndTheTypicalRateWithTwoKeySlots) {
  const double frame_us[] = {428.57, 571.43, 714.29, 857.14, 1000, 1142.86, 1285.71, 1428.57};
  for (std::uint8_t limit = 0; limit < 8; ++limit) {
    I2cBench<TypeParam> bench(As111x::Config{});
    bench.write(0x0B, limit | 0xF8);
    bench.write(0x0C, 0x01);
    const Pulses pulses = pulses_until(bench.chip, 8ms, 1ns);
    for (int index = 0; index < 16; ++index) {
      EXPECT_EQ(pulses.at(index).digit, (pulses[0].digit + index) % (limit + 1));
    }
    EXPECT_NEAR(static_cast<double>(pulses.at(limit + 1).start - pulses[0].start) / 1000,
                frame_us[limit], 0.01);
    EXPECT_EQ(bench.chip.slots_per_frame(), limit + 3);
  }
}

TYPED_TEST(As111xDigits, FourShutdownWrites) {
  const struct {
    std::uint8_t data;
    std::uint8_t shown;
    int feature;
  } rows[] = {{0x00, 0x00, 0x00}, {0x80, 0x00, 0x04}, {0x01, 0x01, 0x00}, {0x81, 0x77, 0x04}};
  for (const auto& row : rows) {
    for (const std::uint8_t ignored : Bytes{0x00, 0x7E}) {
      I2cBench<TypeParam> bench;
      bench.write(0x01, 0x0A);
      bench.write(0x09, 0x01);
      bench.write(0x0C, row.shown == 0 ? 0x01 : 0x00);
      bench.write(0x0E, 0x04);
      bench.write(0x0C, row.data | ignored);
      EXPECT_EQ(seen(bench.chip), Digits{row.shown});
      EXPECT_EQ(bench.chip.lit(), Digits{row.shown});
      EXPECT_EQ(bench.read(0x0E), row.feature);
    }
  }
}

TYPED_TEST(As111xDigits, ShutdownDarkensAtOnceAndRestartsTheScan) {
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x0A, {0x0F, 0x07, 0x01});
  bench.go_to_step(20);
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xFD);
  bench.write(0x0C, 0x00);
  EXPECT_TRUE(dark(bench.chip));
  EXPECT_EQ(bench.chip.next_event(), never);
  bench.chip.advance_to(100 * step + step / 2);
  bench.write(0x0C, 0x01);
  EXPECT_EQ(pulses_until(bench.chip, 116 * step), (Pulses{{0, 0x00, 101, 15}}));
}

TYPED_TEST(As111xDigits, WritesInMidScanSpareThePatternButNotTheLength) {
  I2cBench<TypeParam> bench;
  bench.write(0x01, 0x55);
  bench.host.write(0x00, 0x0A, {0x0F, 0x00, 0x01});
  bench.go_to_step(5);
  bench.write(0x01, 0x66);
  bench.go_to_step(6);
  bench.write(0x0A, 0x00);
  EXPECT_EQ(bench.chip.outputs().seg, 0x55);
  bench.go_to_step(7);
  EXPECT_TRUE(dark(bench.chip));
  bench.write(0x0A, 0x0F);
  EXPECT_EQ(pulses_until(bench.chip, 64 * step), (Pulses{{0, 0x66, 49, 15}}));
}

TYPED_TEST(As111xDigits, KeySlotsFollowADigitAboveANewScanLimit) {
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x0B, {0x07, 0x01});
  bench.go_to_step(80);
  bench.write(0x0B, 0x01);
  EXPECT_EQ(pulses_until(bench.chip, 140 * step), (Pulses{{5, 0, 81, 1}, {0, 0, 129, 1}}));
}

TYPED_TEST(As111xDigits, DisplayTestOverridesShutdownScanLimitIntensityAndBlink) {
  I2cBench<TypeParam> bench;
  bench.write(0x01, 0x55);
  bench.host.write(0x00, 0x0E, {0x10, 0x01});
  const Pulses pulses = pulses_until(bench.chip, 176 * step);
  ASSERT_EQ(pulses.size(), 9U);
  for (int digit = 0; digit < 8; ++digit) {
    EXPECT_EQ(pulses[digit], (Pulse{digit, 0xFF, 16 * digit + 1, 15}));
  }
  EXPECT_EQ(pulses[8], (Pulse{0, 0xFF, 161, 15}));
  EXPECT_EQ(bench.chip.lit(), all_segments);
  bench.write(0x0F, 0x00);
  bench.write(0x0C, 0x01);
  EXPECT_EQ(pulses_until(bench.chip, 224 * step), (Pulses{{0, 0x55, 177, 1}}));
}

// Blinks eight digits from time 0, so that slot n starts at step 16 n.
void start_blinking(auto& bench, std::uint8_t feature) {
  bench.write(0x01, 0x55);
  bench.write(0x0E, feature);
  bench.host.write(0x00, 0x0B, {0x07, 0x81});
}

bool pulses_in_slot(auto& bench, std::int64_t slot) {
  bench.go_to_step(slot * slot_steps + 1);
  const bool pulsing = bench.chip.outputs().dig_n != 0xFF;
  EXPECT_EQ(bench.chip.lit(), pulsing ? Digits{0x55} : Digits{});
  return pulsing;
}

TYPED_TEST(As111xBlink, BothRatesAndBothStartingPhases) {
  const struct {
    std::uint8_t feature;
    std::int64_t phase;
    bool starts_lit;
  } rows[] = {{0x10, 3500, false}, {0x90, 3500, true}, {0x30, 7000, false}, {0xB0, 7000, true}};
  for (const auto& row : rows) {
    I2cBench<TypeParam> bench;
    start_blinking(bench, row.feature);
    for (int phase = 0; phase < 6; ++phase) {
      const bool lit = (phase % 2 == 0) == row.starts_lit;
      EXPECT_EQ(pulses_in_slot(bench, phase * row.phase), lit);
      bench.go_to_step((phase + 1) * row.phase * slot_steps - 1);
      EXPECT_EQ(bench.chip.lit()[0] != 0, lit);
    }
  }
}

TYPED_TEST(As111xBlink, APhaseIsHalfASecondTypically) {
  I2cBench<TypeParam> bench(As111x::Config{});
  start_blinking(bench, 0x10);
  const Time start = bench.chip.now();
  const Pulses pulses = pulses_until(bench.chip, start + 1400ms, 1us);
  EXPECT_NEAR(static_cast<double>(pulses.at(0).start - start / 1us), 500'000, 10);
  EXPECT_EQ(pulses.size(), 2800U);
}

TYPED_TEST(As111xBlink, BothRatesReadOneCounterWhichDisablingClears) {
  I2cBench<TypeParam> bench;
  start_blinking(bench, 0x90);
  EXPECT_TRUE(pulses_in_slot(bench, 7000));
  bench.write(0x0E, 0xB0);
  EXPECT_FALSE(pulses_in_slot(bench, 7001));
  bench.write(0x0E, 0xA0);
  EXPECT_TRUE(pulses_in_slot(bench, 7010));
  bench.write(0x0E, 0x90);
  EXPECT_TRUE(pulses_in_slot(bench, 10'507));
  EXPECT_FALSE(pulses_in_slot(bench, 10'510));
}

TYPED_TEST(As111xBlink, TheKeysAreScannedInTheDarkPhase) {
  I2cBench<TypeParam> bench;
  start_blinking(bench, 0x10);
  bench.go_to_step(8 * slot_steps + 1);
  EXPECT_EQ(bench.chip.outputs().seg, 0xFE);
}

TYPED_TEST(As111xBlink, SyncActsAtTheStopOfItsOwnTransferOnly) {
  I2cBench<TypeParam> bench;
  start_blinking(bench, 0x90);
  EXPECT_TRUE(pulses_in_slot(bench, 3003));
  bench.host.start();
  for (const std::uint8_t byte : Bytes{0x00, 0x0E, 0xD0}) {
    bench.host.write_byte(byte);
  }
  bench.host.start();
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xF7);
  bench.host.stop();
  EXPECT_TRUE(dark(bench.chip));
  const std::int64_t origin = 3003 * slot_steps + 1;
  bench.go_to_step(origin + 1);
  EXPECT_EQ(bench.read(0x0E), 0xD0);
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xFE);
  bench.go_to_step(origin + 3500 * slot_steps - 1);
  EXPECT_EQ(bench.chip.lit(), Digits{0x55});
  bench.go_to_step(origin + 3500 * slot_steps);
  EXPECT_EQ(bench.chip.lit(), Digits{});
}

TYPED_TEST(As111xBlink, OnlyATransfersLastFeatureWriteDecidesOnSync) {
  I2cBench<TypeParam> bench;
  start_blinking(bench, 0x90);
  EXPECT_TRUE(pulses_in_slot(bench, 3));
  bench.host.start();
  for (const std::uint8_t byte : Bytes{0x00, 0x0E, 0xD0}) {
    bench.host.write_byte(byte);
  }
  bench.write(0x0E, 0x90);
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xF7);
}

TYPED_TEST(As111xExternalClock, EachSclRiseIsAStepAndThePositionIsKept) {
  I2cBench<TypeParam> bench;
  bench.write(0x01, 0x55);
  bench.host.write(0x00, 0x0A, {0x0F, 0x07, 0x01});
  bench.go_to_step(5);
  bench.write(0x0E, 0x01);  // the acknowledge and the STOP are two more rises
  EXPECT_EQ(bench.chip.next_event(), never);
  bench.go_to_step(1000);
  for (int position = 8; position <= 17; ++position) {
    bench.host.clock_bit(true);
    EXPECT_EQ(bench.chip.outputs().dig_n, position < 16 ? 0xFE : (position == 16 ? 0xFF : 0xFD));
  }
  bench.write(0x0E, 0x00);  // a rise for the START and 26 more: position 44
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xFB);
  EXPECT_EQ(bench.chip.next_event(), 1004 * step);
}

TYPED_TEST(As111xExternalClock, AFetchComesBeforeTheStepOfTheSameRise) {
  for (const int idle_rises : {97, 98}) {
    I2cBench<TypeParam> bench;
    // The test starts on this write's acknowledge, and ends with its 128th rise.
    bench.host.write(0x00, 0x0E, {0x01, 0x04});
    for (int rise = 0; rise < idle_rises; ++rise) {
      bench.host.clock_bit(true);
    }
    // The fetch is on this transfer's 29th rise.
    EXPECT_EQ(bench.read(0x0F), idle_rises == 97 ? 0x0C : 0x00);
  }
}

}  // namespace
}  // namespace ledtwin::refmodel
