#include "ledtwin/refmodel/panel.hpp"

#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

TEST(As111xPanel, AKeyOrStrapPullsItsInputLowWithItsSegmentLine) {
  const Panel panel{.keys = 0x2110, .straps = 0b10};
  const struct {
    std::uint8_t seg;
    bool key_a;
    bool key_b;
  } rows[] = {{0xFF, true, true},  {0xFE, true, false}, {0xFD, false, true}, {0xFB, true, true},
              {0xEF, false, true}, {0xDF, true, false}, {0x00, false, false}};
  for (const auto& row : rows) {
    EXPECT_EQ(sense_as111x(panel, row.seg, 0xFF), (As111xSense{row.key_a, row.key_b}));
  }
}

TEST(As111xPanel, AFaultyLedShowsOnlyWhileItIsDrivenAndRsetAlways) {
  const Panel panel{.open_leds = 0x8100'0000'0000'0003, .shorted_leds = 0x0000'0000'0018'0004};
  EXPECT_EQ(sense_as111x(panel, 0xFF, 0xFE), (As111xSense{.led_open = 0x03, .led_short = 0x04}));
  EXPECT_EQ(sense_as111x(panel, 0x0F, 0xFB), (As111xSense{.led_short = 0x08}));
  EXPECT_EQ(sense_as111x(panel, 0xF0, 0x7F), (As111xSense{.led_open = 0x80}));
  EXPECT_EQ(sense_as111x(panel, 0xFF, 0xFF), As111xSense{});
  EXPECT_EQ(sense_as111x({.rset_open = true}, 0x00, 0xFF), (As111xSense{.rset_open = true}));
  EXPECT_EQ(sense_as111x({.rset_short = true}, 0x00, 0xFF), (As111xSense{.rset_short = true}));
}

TEST(As111xPanel, AFittedStrapIsAZeroInTheAddress) {
  EXPECT_EQ((Bytes{straps_for(0), straps_for(1), straps_for(2), straps_for(3)}),
            (Bytes{0b11, 0b10, 0b01, 0b00}));
  EXPECT_THROW(straps_for(-1), std::invalid_argument);
  EXPECT_THROW(straps_for(4), std::invalid_argument);
}

TEST(As111xPanel, WiringConvertsToAPanel) {
  As1117Bus bus(1);
  bus.set_wiring(0ns, 0, {0x81, {0x01, 0, 0, 0, 0, 0, 0, 0x80}, {0, 0x42}, false, true});
  EXPECT_EQ(bus.panel(0), (Panel{.keys = 0x81,
                                 .open_leds = 0x8000'0000'0000'0001,
                                 .shorted_leds = 0x4200,
                                 .rset_short = true}));
}

TEST(Dm13gPanel, EachFaultWithItsOutputOnAndOff) {
  // In each nibble: a sound, an open, a shorted and a grounded LED. OUT0 to OUT7 are on.
  const Panel panel{.open_leds = 0x2222, .shorted_leds = 0x4444, .grounded_leds = 0x8888};
  EXPECT_EQ(sense_dm13g(panel, 0xFF00), (Dm13gSense{.vout_low = 0x88AA, .vout_high = 0x7744}));
}

TEST(Dm13gPanel, TheThermalComparatorsTripAt130And170) {
  const std::pair<int, Dm13gSense> rows[] = {{129, {}},
                                             {130, {.over_130c = true}},
                                             {169, {.over_130c = true}},
                                             {170, {.over_130c = true, .over_170c = true}}};
  for (const auto& [celsius, expected] : rows) {
    EXPECT_EQ(sense_dm13g({.celsius = celsius}, 0x0000), expected);
  }
}

}  // namespace
}  // namespace ledtwin::refmodel
