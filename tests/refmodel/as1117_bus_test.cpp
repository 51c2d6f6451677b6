#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

TEST(As1117I2c, PowersUpDarkAtAddressZeroWithOnlyTheKeysSet) {
  I2cBench<As1117> bench;
  EXPECT_EQ(bench.chip.outputs(), (As1117::Outputs{false, false, 0x00, 0xFF}));
  EXPECT_EQ(bench.chip.next_event(), never);
  Bytes expected(256);
  expected[0x1C] = 0xFF;
  EXPECT_EQ(bench.host.read_on(0x00, 256), expected);
  for (std::uint8_t address = 1; address < 128; ++address) {
    EXPECT_FALSE(bench.host.write(address, 0x0C, {0x01}));
  }
  EXPECT_EQ(bench.chip.next_event(), never);
}

TEST(As1117I2c, OnlySomeRegistersReadBack) {
  I2cBench<As1117> bench;
  Bytes written(256, 0xFF);
  written[0x0E] = 0xFC;  // no reset and no external clock
  written[0x0F] = 0xF9;  // no LED test
  written[0x2D] = 0xFE;
  EXPECT_TRUE(bench.host.write(0x00, 0x00, written));
  Bytes expected(256);
  for (const int reg : {0x09, 0x10, 0x11, 0x12, 0x13, 0x1C}) {
    expected[reg] = 0xFF;
  }
  expected[0x0E] = 0xF4;
  expected[0x0F] = 0x01;
  EXPECT_EQ(bench.host.read(0x00, 0x00, 256), expected);
}

TEST(As1117I2c, UnmappedAndReadOnlyAddressesAreAcknowledgedAndIgnored) {
  I2cBench<As1117> bench;
  int mapped = 0;
  for (int reg = 0; reg < 256; ++reg) {
    mapped += As1117Registers::has_register(reg) ? 1 : 0;
    if (reg == 0x00 || reg == 0x0D || (reg >= 0x14 && reg != 0x2D)) {
      bench.write(static_cast<std::uint8_t>(reg), 0x55);
    }
  }
  EXPECT_EQ(mapped, 28);
  EXPECT_EQ(bench.chip.registers(), As1117Registers{});
}

TEST(As1117I2c, ThePointerIncrementsSurvivesStopAndWraps) {
  I2cBench<As1117> bench;
  bench.host.write(0x00, 0x10, {0x21, 0x43, 0x65, 0x87});
  bench.host.write(0x00, 0x10, {0xA9});
  EXPECT_EQ(bench.host.read_on(0x00), Bytes{0x43});
  EXPECT_EQ(bench.host.read_on(0x00, 2), (Bytes{0x65, 0x87}));
  bench.host.write(0x00, 0xFF, {0x11, 0x22, 0x33});
  bench.write(0x0C, 0x01);
  EXPECT_EQ(seen(bench.chip), Digits{0x33});
}

TEST(As1117I2c, AByteLandsAndIsAcknowledgedAFilterTimeAfterItsEighthFall) {
  I2cBench<As1117> bench;
  bench.write_up_to_last_fall(0x0C, 0x01);
  bench.chip.set_inputs(1ms, {.scl = false});
  EXPECT_EQ(bench.chip.next_event(), 1ms + 50ns + Time{2});
  bench.chip.advance_to(1ms + 50ns + Time{1});
  EXPECT_FALSE(bench.chip.outputs().sda_pull || bench.chip.registers().awake());
  bench.chip.advance_to(1ms + 50ns + Time{2});
  EXPECT_TRUE(bench.chip.outputs().sda_pull && bench.chip.registers().awake());
}

TEST(As1117I2c, ATickComesBeforeAWriteAtTheSameInstant) {
  I2cBench<As1117> bench;
  bench.write(0x01, 0x55);
  bench.write(0x0C, 0x01);
  bench.write_up_to_last_fall(0x01, 0x67);
  bench.chip.set_inputs(step - 50ns - Time{2}, {.scl = false});
  bench.go_to_step(1);
  EXPECT_EQ(bench.chip.registers().digit(0), 0x67);
  EXPECT_EQ(bench.chip.outputs().seg, 0x55);
}

TEST(As1117I2c, StartOrStopBeforeTheEighthFallDropsTheByte) {
  for (const bool last_bit : {false, true}) {
    I2cBench<As1117> bench;
    bench.write_up_to_last_fall(0x09, last_bit ? 0x55 : 0x54);
    bench.host.drive(true, !last_bit);
    bench.host.drive(false, !last_bit);
    EXPECT_EQ(bench.read(0x09), 0x00);
  }
}

TEST(As1117I2c, RecoversFromATransferCutOffAfterAnyBit) {
  for (const int first_byte : {0x00, 0x01}) {
    for (int bits = 0; bits <= 27; ++bits) {
      I2cBench<As1117> bench;
      bench.host.start();
      const int stream = first_byte << 19 | 1 << 18 | 0x1FF << 9 | 0x1FF;
      for (int index = 0; index < bits; ++index) {
        bench.host.clock_bit((stream >> (26 - index) & 1) != 0);
      }
      // A host clocks until SDA is free, as the I2C bus-clear procedure does.
      for (int clock = 0; clock < 10; ++clock) {
        bench.host.drive(false, true);
        if (bench.chip.outputs().sda_pull) {
          bench.host.clock_bit(true);
        }
      }
      bench.write(0x09, 0xA5);
      EXPECT_EQ(bench.read(0x09), 0xA5) << bits;
    }
  }
}

TEST(As1117I2c, AReadFetchesAtTheAcknowledgeAndMovesThePointerAfterEightBits) {
  I2cBench<As1117> bench;
  bench.host.write(0x00, 0x0F);
  bench.host.start();
  for (const bool bit : {false, false, false, false, false, false, false, true}) {
    bench.host.clock_bit(bit);
  }
  bench.host.drive(false, true);
  set_pin(bench.chip, &As1117::Inputs::rset_short, true);
  bench.host.drive(true, true);
  set_pin(bench.chip, &As1117::Inputs::rset_short, false);
  set_pin(bench.chip, &As1117::Inputs::rset_open, true);
  for (int index = 7; index >= 0; --index) {
    EXPECT_EQ(bench.host.clock_bit(true), index == 6);
    EXPECT_EQ(bench.chip.pointer(), 0x0F);  // the fall is still in the filter
  }
  bench.host.drive(false, true);
  EXPECT_EQ(bench.chip.pointer(), 0x10);
}

TEST(As1117I2c, AfterTheHostsNackItWaitsForStart) {
  I2cBench<As1117> bench;
  bench.host.start();
  EXPECT_TRUE(bench.host.write_byte(0x01));
  EXPECT_EQ(bench.host.read_byte(false), 0x00);
  EXPECT_EQ(bench.host.read_byte(true), 0xFF);
  EXPECT_EQ(bench.host.read_byte(true), 0xFF);
  EXPECT_EQ(bench.chip.pointer(), 0x01);
}

// Whether a write survives a pulse on one line while both are high in the eighth bit.
bool write_survives_pulse(I2cBench<As1117>& bench, bool As1117::Inputs::*line, Time width) {
  bench.write_up_to_last_fall(0x09, 0x01);
  As1117::Inputs pins;
  pins.*line = false;
  bench.chip.set_inputs(bench.chip.now() + 1us, pins);
  bench.chip.advance_to(bench.chip.now() + width);
  bench.chip.set_inputs(bench.chip.now(), {});
  bench.host.drive(true, true);
  const bool quiet = !bench.chip.outputs().sda_pull;
  bench.host.drive(false, true);
  const bool acknowledged = !bench.host.clock_bit(true);
  bench.host.stop();
  return quiet && acknowledged;
}

TEST(As1117I2c, IgnoresSpikesOfUpToFiftyNanoseconds) {
  for (const auto line : {&As1117::Inputs::scl, &As1117::Inputs::sda}) {
    I2cBench<As1117> bench;
    EXPECT_TRUE(write_survives_pulse(bench, line, 0ns));
    EXPECT_TRUE(write_survives_pulse(bench, line, 50ns));
    EXPECT_FALSE(write_survives_pulse(bench, line, 50ns + Time{2}));
  }
}

TEST(As1117I2c, HighSpeedModeTakesEveryEdgeAtOnceUntilStop) {
  I2cBench<As1117> bench;
  bench.host.enter_high_speed();
  EXPECT_FALSE(write_survives_pulse(bench, &As1117::Inputs::sda, 1ns));
  EXPECT_TRUE(write_survives_pulse(bench, &As1117::Inputs::sda, 1ns));
  bench.host.enter_high_speed(80ns);  // too fast for the filter
  EXPECT_TRUE(bench.host.write(0x00, 0x10, {0x12, 0x34}));
  bench.host.enter_high_speed(80ns);
  EXPECT_EQ(bench.host.read(0x00, 0x10, 2), (Bytes{0x12, 0x34}));
}

TEST(As1117I2c, HighSpeedModeStartsAtTheNinthRiseOfAMasterCode) {
  for (int code = 0x02; code < 0x20; ++code) {
    I2cBench<As1117> bench;
    bench.host.start();
    for (int index = 7; index >= 0; --index) {
      bench.host.clock_bit((code >> index & 1) != 0);
    }
    bench.host.drive(false, true);
    bench.host.drive(true, true);
    EXPECT_FALSE(bench.chip.high_speed() || bench.chip.outputs().sda_pull);
    bench.host.drive(true, true);
    EXPECT_EQ(bench.chip.high_speed(), code >= 0x08 && code <= 0x0F);
  }
}

TEST(As1117I2c, SdaChangingWithEitherSclEdgeIsData) {
  for (const bool with_rise : {false, true}) {
    I2cBench<As1117> bench;
    bench.host.start();
    bench.host.write_byte(0x00);
    bench.host.write_byte(0x09);
    bench.host.drive(false, true);
    bool sda = true;
    for (int index = 7; index >= 0; --index) {
      const bool bit = (0x5A >> index & 1) != 0;
      bench.host.drive(false, with_rise ? sda : bit);
      bench.host.drive(true, bit);
      sda = bit;
    }
    EXPECT_FALSE(bench.host.clock_bit(true));
    EXPECT_EQ(bench.read(0x09), 0x5A);
  }
}

TEST(As1117I2c, CallsAtOneTimeKeepTheirOrderThroughTheFilter) {
  for (const bool sda_first : {false, true}) {
    I2cBench<As1117> bench;
    bench.chip.set_inputs(1us, {.scl = sda_first, .sda = !sda_first});
    bench.chip.set_inputs(1us, {.scl = false, .sda = false});
    EXPECT_EQ(bench.host.write_byte(0x00), sda_first);
  }
}

TEST(As1117I2c, InitialLevelsAreNotAStart) {
  As1117 chip({}, {.sda = false});
  I2cHost host(chip);
  host.drive(true, false);
  EXPECT_FALSE(host.write_byte(0x00));
}

TEST(As1117I2c, RunsFrom100KilohertzTo3400) {
  for (const Time period : {10'000ns, 2'500ns, 1'000ns, 294ns}) {
    As1117 chip;
    I2cHost host(chip, period);
    EXPECT_TRUE(host.write(0x00, 0x09, {0xC3}));
    EXPECT_EQ(host.read(0x00, 0x09), Bytes{0xC3});
  }
}

TEST(As1117I2c, AFilterOfZeroPassesEdgesAtOnce) {
  I2cBench<As1117> bench({.spike_filter = 0ns});
  bench.write_up_to_last_fall(0x09, 0x01);
  bench.host.drive(false, true);
  EXPECT_TRUE(bench.chip.outputs().sda_pull);
}

TEST(As1117I2c, AMasterCodeThatSomeoneAcknowledgesStartsNothing) {
  I2cBench<As1117> bench;
  bench.host.start();
  for (const bool bit : {false, false, false, false, true, false, false, false, false}) {
    bench.host.clock_bit(bit);
  }
  EXPECT_FALSE(bench.chip.high_speed());
}

TEST(As1117I2c, AReadStartsEvenIfSdaLacksTheChipsOwnAcknowledge) {
  As1117 chip;
  const auto clock = [&chip](bool sda) {
    chip.set_inputs(chip.now() + 1us, {.scl = false, .sda = sda});
    chip.set_inputs(chip.now() + 1us, {.scl = true, .sda = sda});
  };
  chip.set_inputs(1us, {.sda = false});
  for (const bool bit : {false, false, false, false, false, false, false, true, true, true}) {
    clock(bit);
  }
  for (int bit = 0; bit < 8; ++bit) {
    EXPECT_TRUE(chip.outputs().sda_pull);  // register 0x00 reads zero
    clock(true);
  }
  EXPECT_FALSE(chip.outputs().sda_pull);
}

}  // namespace
}  // namespace ledtwin::refmodel
