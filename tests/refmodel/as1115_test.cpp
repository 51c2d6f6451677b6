// Where the AS1115 differs from the AS1117. The as111x tests run on both.
#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

TEST(As1115Registers, AddKeyBWhichIsReadOnlyAndPowersUpOpen) {
  I2cBench<As1115> bench;
  EXPECT_TRUE(bench.host.write(0x00, 0x1C, {0x55, 0x55, 0x55}));
  Bytes expected(256);
  expected[0x1C] = 0xFF;
  expected[0x1D] = 0xFF;
  EXPECT_EQ(bench.host.read(0x00, 0x00, 256), expected);
  EXPECT_EQ(bench.chip.registers(), As1115Registers{});
}

TEST(As1115Registers, TheMapIsTheAs1117sAnd0x1D) {
  std::vector<int> missing_on_as1115;
  std::vector<int> added;
  for (int address = 0; address < 0x20; ++address) {
    if (!As1115::Registers::has_register(address)) {
      missing_on_as1115.push_back(address);
    } else if (!As1117::Registers::has_register(address)) {
      added.push_back(address);
    }
  }
  EXPECT_EQ(missing_on_as1115, (std::vector{0x00, 0x0D, 0x1E, 0x1F}));
  EXPECT_EQ(added, std::vector{0x1D});
  EXPECT_TRUE(As1115::Registers::has_register(0x2D));
}

TEST(As1115Keys, OneBurstReadsAllSixteen) {
  const std::pair<std::uint16_t, Bytes> rows[] = {{0x0100, {0xFF, 0xFE}},
                                                  {0x8000, {0xFF, 0x7F}},
                                                  {0x0080, {0x7F, 0xFF}},
                                                  {0x3CA5, {0x5A, 0xC3}},
                                                  {0xFFFF, {0x00, 0x00}}};
  for (const auto& [closed, registers] : rows) {
    KeyBench<As1115> bench;
    bench.wake();
    bench.close(closed);
    bench.bus.advance_to(15 * 160 * step - Time{1});
    EXPECT_FALSE(bench.irq());
    bench.end_frame(15);
    EXPECT_TRUE(bench.irq());
    EXPECT_EQ(bench.host.read(0x00, 0x1C, 2), registers);
  }
}

TEST(As1115Keys, BothInputsAreSampledAsALinesFourthStepEnds) {
  I2cBench<As1115> bench;
  bench.write(0x0C, 0x01);
  for (int frame = 0; frame < 50; ++frame) {
    const Time line_e_ends = (frame * 48 + 28) * step;
    bench.chip.set_inputs(line_e_ends - Time{1}, {.key_a = false, .key_b = false});
    bench.chip.set_inputs(line_e_ends, {});
  }
  EXPECT_EQ(bench.host.read(0x00, 0x1C, 2), (Bytes{0xFB, 0xFB}));
}

TEST(As1115Keys, ABounceOnEitherInputHoldsBackTheOther) {
  const struct {
    std::uint16_t held;
    std::uint16_t with_bounce;
    Bytes registers;
  } rows[] = {{0x0004, 0x8004, {0xFB, 0xFF}}, {0x0400, 0x0480, {0xFF, 0xFB}}};
  for (const auto& row : rows) {
    KeyBench<As1115> bench;
    bench.wake();
    bench.close(row.held);
    bench.end_frame(10);
    bench.close(row.with_bounce);
    bench.end_frame(11);
    bench.close(row.held);
    bench.end_frame(25);
    EXPECT_FALSE(bench.irq());
    bench.end_frame(26);
    EXPECT_EQ(bench.host.read(0x00, 0x1C, 2), row.registers);
  }
}

TEST(As1115Keys, FetchingEitherRegisterReleasesIrq) {
  for (const std::uint16_t closed : Words{0x0010, 0x1000}) {
    for (const std::uint8_t reg : Bytes{0x1B, 0x1C, 0x1D, 0x1E}) {
      KeyBench<As1115> bench;
      bench.wake();
      bench.close(closed);
      bench.end_frame(15);
      bench.host.read(0x00, reg);
      EXPECT_EQ(bench.irq(), reg == 0x1B || reg == 0x1E);
    }
  }
}

TEST(As1115Keys, OnlyKeyAGivesTheAddressAndSkipsDebouncing) {
  KeyBench<As1115> bench;
  bench.close(0x0302);
  bench.wake();
  bench.host.write(0x00, 0x2D, {0x01});
  bench.end_frame(1);
  EXPECT_EQ(bench.host.read(0x01, 0x1C, 2), (Bytes{0xFD, 0xFF}));
  bench.end_frame(15);
  EXPECT_EQ(bench.host.read(0x01, 0x1C, 2), (Bytes{0xFD, 0xFC}));
}

TEST(As1115Keys, GoOnWorkingWhileTheDisplayBlinks) {
  KeyBench<As1115> bench;
  bench.wake();
  bench.host.write(0x00, 0x0E, {0x10});
  EXPECT_TRUE(bench.chip.registers().blink());
  bench.close(0x2040);
  bench.end_frame(15);
  EXPECT_EQ(bench.host.read(0x00, 0x1C, 2), (Bytes{0xBF, 0xDF}));
}

TEST(As1115Keys, KeyBIsSeenAcrossAJumpInTime) {
  I2cBench<As1115> bench;
  bench.write(0x0C, 0x01);
  bench.go_to_step(4800);  // frame 100 starts, and the debouncer is at rest
  set_pin(bench.chip, &As1115::Inputs::key_b, false);
  bench.chip.advance_to(2400h);
  EXPECT_EQ(bench.host.read(0x00, 0x1C, 2), (Bytes{0xFF, 0x00}));
}

TEST(As1115Keys, AnAs1117HasNoneOnKeyB) {
  KeyBench<As1117> bench;
  bench.wake();
  bench.close(0xFF00);
  bench.end_frame(15);
  EXPECT_FALSE(bench.irq());
  bench.close(0xFF01);
  bench.end_frame(30);
  EXPECT_EQ(bench.host.read(0x00, 0x1D), Bytes{0x00});
  EXPECT_TRUE(bench.irq());
  EXPECT_EQ(bench.keys(), Bytes{0xFE});
}

TEST(As1115Bus, FourChipsTakeTheirAddressesAndReportTheirOwnKeys) {
  As1115Bus bus(4);
  for (int index = 0; index < 4; ++index) {
    bus.set_panel(
        0ns, index,
        {.keys = static_cast<std::uint16_t>(0x1000 << index), .straps = straps_for(index)});
  }
  I2cHost host(bus, 1us);
  host.write(0x00, 0x0C, {0x01});
  host.write(0x00, 0x2D, {0x01});
  bus.advance_to(30ms);
  const Bytes expected[] = {{0xFC, 0xEF}, {0xFD, 0xDF}, {0xFE, 0xBF}, {0xFF, 0x7F}};
  for (std::uint8_t address = 0; address < 4; ++address) {
    EXPECT_TRUE(bus.outputs().irq_pull);
    EXPECT_EQ(host.read(address, 0x1C, 2), expected[address]);
  }
  EXPECT_FALSE(bus.outputs().irq_pull);
}

}  // namespace
}  // namespace ledtwin::refmodel
