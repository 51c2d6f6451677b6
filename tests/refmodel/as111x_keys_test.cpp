#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

template <typename Chip>
class As111xKeys : public testing::Test {};
TYPED_TEST_SUITE(As111xKeys, As111xChips);

template <typename Chip>
class As111xSelfAddressing : public testing::Test {};
TYPED_TEST_SUITE(As111xSelfAddressing, As111xChips);

TYPED_TEST(As111xKeys, AZeroWalksFromGToDpWithTheDigitsOff) {
  const Bytes expected{0x00, 0xFE, 0xFE, 0xFE, 0xFD, 0xFD, 0xFD, 0xFD, 0xFB, 0xFB, 0xFB,
                       0xFB, 0xF7, 0xF7, 0xF7, 0xF7, 0x00, 0xEF, 0xEF, 0xEF, 0xDF, 0xDF,
                       0xDF, 0xDF, 0xBF, 0xBF, 0xBF, 0xBF, 0x7F, 0x7F, 0x7F, 0x7F, 0x00};
  I2cBench<TypeParam> bench;
  bench.write(0x0C, 0x01);
  Bytes lines;
  for (int k = 16; k <= 48; ++k) {
    bench.go_to_step(k);
    lines.push_back(bench.chip.outputs().seg);
    EXPECT_EQ(bench.chip.outputs().dig_n, 0xFF);
  }
  EXPECT_EQ(lines, expected);
}

TYPED_TEST(As111xKeys, KeyIsSampledAsALinesFourthStepEnds) {
  I2cBench<TypeParam> bench;
  bench.write(0x0C, 0x01);
  for (int frame = 0; frame < 50; ++frame) {
    const Time line_e_ends = (frame * 48 + 28) * step;
    bench.chip.set_inputs(line_e_ends - Time{1},
                          TypeParam::from_family({.sense = {.key_a = false}}));
    bench.chip.set_inputs(line_e_ends, {});
  }
  EXPECT_EQ(bench.read(0x1C), 0xFB);
}

TYPED_TEST(As111xKeys, EachKeyArrives140SlotsAfterTheFrameThatFirstSawIt) {
  for (const std::uint8_t key : Bytes{0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0xA5}) {
    KeyBench<TypeParam> bench;
    bench.wake();
    bench.close(key);
    bench.bus.advance_to(15 * 160 * step - Time{1});
    EXPECT_FALSE(bench.irq());
    bench.end_frame(15);
    EXPECT_TRUE(bench.irq());
    EXPECT_EQ(bench.keys(), Bytes{static_cast<std::uint8_t>(~key)});
    EXPECT_FALSE(bench.irq());
    bench.close(0x00);
    bench.end_frame(29);
    EXPECT_FALSE(bench.irq());
    bench.end_frame(30);
    EXPECT_TRUE(bench.irq());
    EXPECT_EQ(bench.keys(), Bytes{0xFF});
  }
}

TYPED_TEST(As111xKeys, DebouncingTakesTwentyMillisecondsAtAnyScanLimit) {
  for (const std::uint8_t limit : Bytes{0, 3, 7}) {
    KeyBench<TypeParam> bench(As111x::Config{});
    bench.host.write(0x00, 0x0B, {limit, 0x01});
    bench.bus.advance_to(100ms);
    bench.close(0x10);
    bench.bus.advance_to(120ms);
    EXPECT_FALSE(bench.irq());
    bench.bus.advance_to(123ms);
    EXPECT_TRUE(bench.irq());
  }
}

TYPED_TEST(As111xKeys, ABounceOnAnyKeyRestartsTheOneCounter) {
  KeyBench<TypeParam> bench;
  bench.wake();
  bench.close(0x04);
  bench.end_frame(10);
  bench.close(0x84);
  bench.end_frame(11);
  bench.close(0x04);
  bench.end_frame(25);
  EXPECT_FALSE(bench.irq());
  bench.end_frame(26);
  EXPECT_EQ(bench.keys(), Bytes{0xFB});
}

TYPED_TEST(As111xKeys, OnlyFetchingTheKeyRegisterReleasesIrq) {
  KeyBench<TypeParam> bench;
  bench.wake();
  bench.close(0x04);
  bench.end_frame(15);
  bench.host.read(0x00, 0x1B);  // leaves the pointer at the keys
  bench.host.write(0x00, 0x1C);
  EXPECT_TRUE(bench.irq());
  bench.host.start();
  bench.host.write_byte(0x01);
  EXPECT_FALSE(bench.irq());
}

TYPED_TEST(As111xKeys, ShutdownPausesDebouncingEvenUnderDisplayTest) {
  KeyBench<TypeParam> bench;
  bench.wake();
  bench.close(0x04);
  bench.end_frame(5);
  bench.host.write(0x00, 0x0F, {0x01});
  bench.host.write(0x00, 0x0C, {0x00});
  bench.end_frame(100);
  EXPECT_FALSE(bench.irq());
  bench.wake();
  bench.end_frame(109);
  EXPECT_FALSE(bench.irq());
  bench.end_frame(110);
  EXPECT_EQ(bench.keys(), Bytes{0xFB});
}

TYPED_TEST(As111xKeys, InsideAKeySlotTheLinesFollowShutdownFromTheNextStep) {
  I2cBench<TypeParam> bench;
  bench.write(0x0F, 0x01);
  bench.go_to_step(128 + 4);
  bench.write(0x0C, 0x01);
  EXPECT_TRUE(dark(bench.chip));
  bench.go_to_step(128 + 5);
  bench.write(0x0C, 0x00);
  EXPECT_EQ(bench.chip.outputs().seg, 0xFD);
  bench.go_to_step(128 + 6);
  EXPECT_TRUE(dark(bench.chip));
}

TYPED_TEST(As111xSelfAddressing, GGivesA0AndFGivesA1InTimeForTheNextTransfer) {
  const std::pair<std::uint8_t, std::uint8_t> rows[] = {
      {0x00, 0x03}, {0x01, 0x02}, {0x02, 0x01}, {0x03, 0x00}, {0xFC, 0x03}};
  for (const auto& [closed, address] : rows) {
    KeyBench<TypeParam> bench(As111x::Config{});
    bench.close(closed);
    bench.wake();
    I2cHost fast(bench.bus, 294ns);
    EXPECT_TRUE(fast.write(0x00, 0x2D, {0xFF}));
    EXPECT_TRUE(fast.write(address, 0x09, {0x5A}));
    for (std::uint8_t other = 0; other < 4; ++other) {
      EXPECT_EQ(fast.read(other, 0x09).has_value(), other == address);
    }
    EXPECT_TRUE(fast.write(address, 0x2D, {0xFE}));
    EXPECT_EQ(fast.read(0x00, 0x09), Bytes{0x5A});
  }
}

TYPED_TEST(As111xSelfAddressing, TheProbeTakesAMicrosecondALineAndHoldsTheScan) {
  I2cBench<TypeParam> bench;
  bench.host.write(0x00, 0x0A, {0x0F, 0x07, 0x01});
  bench.go_to_step(20);
  bench.write_up_to_last_fall(0x2D, 0x01);
  const Time start = 21 * step - 2us;  // so that it ends on a tick, which comes first
  bench.chip.set_inputs(start - 50ns - Time{2}, {.scl = false});
  bench.chip.advance_to(start);
  EXPECT_EQ(bench.chip.outputs(), (As111x::Outputs{true, false, 0xFE, 0xFF}));
  EXPECT_EQ(bench.chip.next_event(), start + 1us);
  bench.chip.set_inputs(start + 1us,
                        TypeParam::from_family({.scl = false, .sense = {.key_a = false}}));
  EXPECT_EQ(bench.chip.outputs().seg, 0xFD);
  bench.chip.advance_to(start + 2us - Time{1});
  EXPECT_EQ(bench.chip.address(), 0x00);
  bench.chip.advance_to(start + 2us);
  EXPECT_EQ(bench.chip.address(), 0x01);
  EXPECT_TRUE(dark(bench.chip));
  EXPECT_EQ(pulses_until(bench.chip, 37 * step), (Pulses{{0, 0x00, 22, 15}}));
}

TYPED_TEST(As111xSelfAddressing, InShutdownItWaitsForWakingAndThenProbesOnlyOnce) {
  KeyBench<TypeParam> bench;
  bench.host.write(0x00, 0x2D, {0x01});
  bench.end_frame(1);
  EXPECT_TRUE(bench.host.write(0x00, 0x0C, {0x01}));
  bench.close(0x03);
  EXPECT_TRUE(bench.host.write(0x03, 0x0C, {0x00}));
  EXPECT_TRUE(bench.host.write(0x03, 0x0C, {0x01}));
  EXPECT_TRUE(bench.host.write(0x03, 0x2D, {0x01}));
  EXPECT_EQ(bench.chip.address(), 0x00);
}

TYPED_TEST(As111xSelfAddressing, ShutdownPutsAProbeUnderWayBackToWait) {
  I2cBench<TypeParam> bench({.strap_probe = 1ms});
  bench.write(0x0C, 0x01);
  bench.write(0x2D, 0x01);
  bench.write(0x0C, 0x00);
  EXPECT_TRUE(dark(bench.chip));
  bench.chip.advance_to(10ms);
  EXPECT_TRUE(bench.host.write(0x00, 0x0C, {0x01}));
  bench.chip.advance_to(13ms);
  EXPECT_EQ(bench.chip.address(), 0x03);
}

TYPED_TEST(As111xSelfAddressing, ATransferUnderWayGoesOn) {
  KeyBench<TypeParam> bench;
  bench.wake();
  EXPECT_TRUE(bench.host.write(0x00, 0x2D, {0x01, 0x00, 0x00}));
  EXPECT_EQ(bench.chip.address(), 0x03);
}

TYPED_TEST(As111xSelfAddressing, Register0x0DIsNoAlias) {
  KeyBench<TypeParam> bench;
  bench.wake();
  bench.host.write(0x00, 0x0D, {0x01});
  EXPECT_TRUE(bench.host.write(0x00, 0x00));
}

TYPED_TEST(As111xSelfAddressing, TheStrapBitsSkipDebouncing) {
  KeyBench<TypeParam> bench;
  bench.close(0x05);
  bench.wake();
  bench.host.write(0x00, 0x2D, {0x01});
  bench.end_frame(1);
  EXPECT_TRUE(bench.irq());
  EXPECT_EQ(bench.keys(), Bytes{0xFE});
  bench.end_frame(15);
  EXPECT_EQ(bench.keys(), Bytes{0xFA});
}

}  // namespace
}  // namespace ledtwin::refmodel
