#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

using Pin = Dm13g::Inputs;

struct SinkBench {
  // Every mix of on and off with low and high appears under the image 0xF0F0.
  static constexpr Pin faulty{.vout_low = 0x9911, .vout_high = 0x2266};

  explicit SinkBench(const Pin& initial = {}, bool stagger = false) : chip({stagger}, initial) {}

  void command(int er, std::uint8_t gain = 64) {
    host.send_command({{gain, static_cast<Dm13g::Function>(er)}});
  }
  int image(std::uint16_t word) { return host.send_image({word}).front(); }
  int on() const { return chip.outputs().out_n ^ 0xFFFF; }
  bool alarm() const { return chip.outputs().alarm_pull; }

  Dm13g chip;
  Dm13gHost<Dm13g> host{chip};
};

TEST(Dm13g, PowersUpOffAtGain64InRealTimeOpenDetection) {
  SinkBench bench(SinkBench::faulty);
  EXPECT_EQ(bench.chip.outputs(), (Dm13g::Outputs{false, false, 0xFFFF, 64, false}));
  EXPECT_EQ(bench.chip.next_event(), never);
  EXPECT_EQ(bench.image(0xF0F0), 0x0000);
  EXPECT_EQ(bench.image(0x0000), 0x9010);
}

TEST(Dm13g, Out15ComesFirstAndEnbGatesTheOutputs) {
  SinkBench bench;
  bench.image(0x8003);
  EXPECT_EQ(bench.chip.outputs().out_n, 0x7FFC);
  bench.host.set_enb(true);
  EXPECT_EQ(bench.on(), 0x0000);
  bench.host.set_enb(false);
  EXPECT_EQ(bench.on(), 0x8003);
}

TEST(Dm13g, LatIsEdgeTriggered) {
  SinkBench bench({.lat = true});
  bench.host.shift(0x1234, 16);
  set_pin(bench.chip, &Pin::lat, false);
  EXPECT_EQ(bench.on(), 0x0000);
  set_pin(bench.chip, &Pin::lat, true);
  bench.host.shift(0xFFFF, 16);
  EXPECT_EQ(bench.on(), 0x1234);
}

TEST(Dm13g, DaoChangesOnTheSixteenthRiseOrInCdModeTheTenth) {
  for (const bool mode : {false, true}) {
    Dm13g chip({}, {.dai = true, .mode = mode});
    for (int clock = 1; clock <= 17; ++clock) {
      for (const bool clk : {true, false}) {
        chip.set_inputs(chip.now() + 17ns, {.clk = clk, .mode = mode});
        EXPECT_EQ(chip.outputs().dao, clock == (mode ? 10 : 16));
      }
    }
  }
}

TEST(Dm13g, BothModesShareOneRegisterAndDaoFollowsMode) {
  SinkBench bench({.mode = true});
  bench.host.shift(0x8001, 16);
  EXPECT_FALSE(bench.chip.outputs().dao);
  bench.host.set_mode(false);
  EXPECT_TRUE(bench.chip.outputs().dao);
  bench.host.latch();
  EXPECT_EQ(bench.on(), 0x8001);
}

TEST(Dm13g, ACommandIsSevenGainBitsAndThreeFunctionBitsAndSparesTheImage) {
  SinkBench bench;
  bench.image(0x1234);
  bench.host.set_mode(true);
  bench.host.shift(0b1001011'110, 10);
  EXPECT_EQ(bench.chip.outputs().gain, 64);
  bench.host.latch();
  EXPECT_EQ(bench.chip.outputs().gain, 75);
  EXPECT_EQ(bench.chip.registers().function(), Dm13g::Function::RealTimeLedShort);
  EXPECT_EQ(bench.on(), 0x1234);
}

TEST(Dm13g, FunctionAndAutoReturnTables) {
  const struct {
    int er;
    int on;  // after the first image latch
    bool probe;
    int first_dao;
    bool alarm;
    int later_on;
    int later_dao;
  } rows[] = {{0b000, 0xF0F0, false, 0xF0F0, true, 0xF0F0, 0xF0F0},
              {0b001, 0x0000, false, 0x9911, true, 0xF0F0, 0x9010},
              {0b010, 0xFFFF, true, 0x2266, true, 0xF0F0, 0x2060},
              {0b011, 0xFFFF, true, 0x9911, true, 0xF0F0, 0x9010},
              {0b100, 0xF0F0, false, 0xF0F0, true, 0xF0F0, 0xF0F0},
              {0b101, 0x0000, false, 0xF0F0, false, 0x0000, 0xF0F0},
              {0b110, 0xF0F0, false, 0x2060, true, 0xF0F0, 0x2060},
              {0b111, 0xF0F0, false, 0x9010, true, 0xF0F0, 0x9010}};
  for (const auto& row : rows) {
    SCOPED_TRACE(row.er);
    SinkBench bench(SinkBench::faulty);
    bench.command(row.er);
    bench.image(0xF0F0);
    EXPECT_EQ(bench.on(), row.on);
    EXPECT_EQ(bench.chip.outputs().probe, row.probe);
    EXPECT_EQ(bench.host.shift(0xF0F0, 16), static_cast<std::uint64_t>(row.first_dao));
    EXPECT_EQ(bench.alarm(), row.alarm);
    bench.host.latch();
    EXPECT_EQ(bench.on(), row.later_on);
    EXPECT_FALSE(bench.chip.outputs().probe);
    EXPECT_EQ(bench.image(0x0000), row.later_dao);
  }
}

TEST(Dm13g, AlarmTruthTable) {
  const struct {
    int er;
    bool enb_at_detection;
    Pin sense;
    bool recorded;
    bool seen_only_later = false;  // once ENB lets the output on
  } rows[] = {{0b111, false, {}, false},
              {0b111, false, {.vout_low = 1}, true},
              {0b111, false, {.vout_high = 1}, false},
              {0b111, true, {.vout_low = 1}, false, true},
              {0b011, true, {.vout_low = 2}, true},
              {0b011, false, {.vout_high = 1}, false},
              {0b110, false, {.vout_high = 1}, true},
              {0b110, false, {.vout_low = 1}, false},
              {0b110, true, {.vout_high = 1}, false, true},
              {0b010, true, {.vout_high = 2}, true},
              {0b010, false, {.vout_low = 1}, false},
              {0b001, true, {.vout_low = 2}, true},
              {0b001, false, {.vout_high = 1}, false},
              {0b000, false, {.vout_low = 1}, true},
              {0b000, false, {.vout_low = 2}, false},
              {0b111, false, {.over_130c = true}, false}};
  for (const auto& row : rows) {
    SCOPED_TRACE(&row - rows);
    SinkBench bench(row.sense);
    bench.command(row.er);
    bench.host.set_enb(row.enb_at_detection);
    bench.image(0x0001);
    EXPECT_FALSE(bench.alarm());
    bench.host.shift(0, 1);
    bench.host.set_enb(false);
    EXPECT_EQ(bench.alarm(), row.recorded || row.seen_only_later);
    set_pin(bench.chip, &Pin::vout_low, 0);
    set_pin(bench.chip, &Pin::vout_high, 0);
    EXPECT_EQ(bench.alarm(), row.recorded);
    bench.host.set_enb(true);
    EXPECT_EQ(bench.alarm(), row.sense.over_130c);
  }
}

TEST(Dm13g, AlarmKeepsItsRecordUntilTheNextImageLatch) {
  SinkBench bench;
  bench.image(0xFFFF);
  bench.host.shift(0xFFFF, 16);
  set_pin(bench.chip, &Pin::vout_low, 0x0100);
  bench.host.shift(0xFFFF, 16);
  bench.host.latch();
  EXPECT_FALSE(bench.alarm());
  bench.command(0b111);  // its first clock closes the window too
  set_pin(bench.chip, &Pin::vout_low, 0x0000);
  EXPECT_TRUE(bench.alarm());
  bench.host.latch();
  EXPECT_FALSE(bench.alarm());
}

TEST(Dm13g, AlarmShowsALaterFaultForAsLongAsItLastsButNeverInTheWindow) {
  SinkBench bench;
  bench.image(0x00FF);
  set_pin(bench.chip, &Pin::vout_low, 0x0001);
  EXPECT_FALSE(bench.alarm());
  set_pin(bench.chip, &Pin::vout_low, 0x0000);
  bench.host.shift(0, 1);
  EXPECT_FALSE(bench.alarm());
  set_pin(bench.chip, &Pin::vout_low, 0x0100);  // this output is off
  EXPECT_FALSE(bench.alarm());
  set_pin(bench.chip, &Pin::vout_low, 0x0001);
  EXPECT_TRUE(bench.alarm());
  bench.host.shift(0, 1);  // a later rise records nothing
  set_pin(bench.chip, &Pin::vout_low, 0x0000);
  EXPECT_FALSE(bench.alarm());
}

TEST(Dm13g, InTheWindowDaoShowsOut15sLiveError) {
  SinkBench bench;
  bench.image(0x8000);
  EXPECT_FALSE(bench.chip.outputs().dao);
  set_pin(bench.chip, &Pin::vout_low, 0x8000);
  EXPECT_TRUE(bench.chip.outputs().dao);
  bench.host.set_enb(true);
  EXPECT_FALSE(bench.chip.outputs().dao);
  bench.host.set_enb(false);
  bench.host.set_mode(true);
  EXPECT_FALSE(bench.chip.outputs().dao);
}

TEST(Dm13g, AClosingRiseInCdModeLoadsNoErrors) {
  SinkBench bench({.vout_low = 0xFFFF});
  bench.image(0x0155);
  set_pin(bench.chip, &Pin::vout_low, 0x0000);
  bench.host.set_mode(true);
  EXPECT_EQ(bench.host.shift(0, 10), 0x155U);
}

TEST(Dm13g, SmartDetectionRunsFromAnImageLatchToTheNextFallWhateverEnbIs) {
  SinkBench bench({.enb = true});
  bench.command(0b011);
  bench.host.shift(0x0001, 16);
  EXPECT_EQ(bench.on(), 0x0000);
  EXPECT_FALSE(bench.chip.outputs().probe);
  bench.host.latch();
  bench.host.latch();
  set_pin(bench.chip, &Pin::clk, true);
  EXPECT_EQ(bench.on(), 0xFFFF);
  EXPECT_TRUE(bench.chip.outputs().probe);
  set_pin(bench.chip, &Pin::clk, false);
  EXPECT_EQ(bench.on(), 0x0000);
  EXPECT_FALSE(bench.chip.outputs().probe);
}

TEST(Dm13g, ACommandLatchEndsSmartDetectionAndTheNextActsAsItsReturnFunction) {
  SinkBench bench({.vout_low = 0x0001, .vout_high = 0x0002});
  bench.command(0b011);
  bench.image(0x0201);  // as a command: smart short to ground
  bench.host.set_mode(true);
  bench.host.latch();
  bench.host.set_mode(false);
  EXPECT_EQ(bench.on(), 0x0201);
  EXPECT_FALSE(bench.chip.outputs().probe);
  set_pin(bench.chip, &Pin::vout_low, 0x0011);
  EXPECT_EQ(bench.image(0x0201), 0x0001);
  EXPECT_EQ(bench.on(), 0x0000);
}

TEST(Dm13g, LatchingGoesOnInSleep) {
  SinkBench bench;
  bench.command(0b101);
  bench.image(0x1234);
  EXPECT_EQ(bench.on(), 0x0000);
  bench.command(0b000);
  EXPECT_EQ(bench.on(), 0x1234);
}

TEST(Dm13g, ThermalShutdownStartsAt170AndEndsBelow130) {
  SinkBench bench;
  bench.image(0x1234);
  set_pin(bench.chip, &Pin::over_130c, true);
  EXPECT_EQ(bench.on(), 0x1234);
  set_pin(bench.chip, &Pin::over_170c, true);
  EXPECT_EQ(bench.on(), 0x0000);
  set_pin(bench.chip, &Pin::over_170c, false);
  EXPECT_EQ(bench.on(), 0x0000);
  set_pin(bench.chip, &Pin::over_130c, false);
  EXPECT_EQ(bench.on(), 0x1234);
}

TEST(Dm13g, ThermalShutdownStopsSmartDetectionsOutputsButNotProbe) {
  SinkBench bench({.vout_low = 0xFFFF, .over_130c = true, .over_170c = true});
  bench.command(0b011);
  bench.image(0xFFFF);
  EXPECT_EQ(bench.on(), 0x0000);
  EXPECT_TRUE(bench.chip.outputs().probe);
  EXPECT_EQ(bench.image(0x0000), 0x0000);
}

TEST(Dm13g, AtOneInstantClkActsBeforeLatAndBothSeeTheEarlierLevels) {
  Dm13g chip({}, {.dai = true});
  chip.set_inputs(1us, {.clk = true, .dai = false, .lat = true, .mode = true});
  EXPECT_EQ(chip.outputs().out_n, 0xFFFE);
  chip.set_inputs(2us, {.vout_low = 0x0001});
  chip.set_inputs(3us, {.clk = true, .enb = true});
  chip.set_inputs(4us, {});
  EXPECT_TRUE(chip.outputs().alarm_pull);
  EXPECT_EQ(chip.shift_register(), 0x0002);
}

TEST(Dm13g, AFallAtTheLatchDoesNotEndTheDetectionThatItStarts) {
  SinkBench bench;
  bench.command(0b010);
  bench.chip.set_inputs(10us, {.clk = true});
  bench.chip.set_inputs(11us, {.lat = true});
  EXPECT_TRUE(bench.chip.outputs().probe);
}

TEST(Dm13g, TheStaggerDelaysEachOutputOfFourByThreeNanosecondsMore) {
  SinkBench bench({.enb = true, .vout_low = 0x8000}, true);
  bench.image(0xFFFF);
  bench.chip.set_inputs(1000ns, {.vout_low = 0x8000});
  EXPECT_EQ(bench.on(), 0x1111);
  EXPECT_TRUE(bench.chip.outputs().dao);  // detection does not wait for OUT15
  bench.chip.set_inputs(1004ns, {.enb = true});
  EXPECT_EQ(bench.on(), 0x2222);
  const std::pair<Time, int> changes[] = {
      {1006ns, 0x6666}, {1007ns, 0x4444}, {1009ns, 0xCCCC}, {1010ns, 0x8888}, {1013ns, 0x0000}};
  for (const auto& [time, on] : changes) {
    EXPECT_EQ(bench.chip.next_event(), time);
    bench.chip.advance_to(time);
    EXPECT_EQ(bench.on(), on);
  }
  EXPECT_EQ(bench.chip.next_event(), never);
}

}  // namespace
}  // namespace ledtwin::refmodel
