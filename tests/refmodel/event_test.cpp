// The contract of advance_to() and next_event().
#include <random>

#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

// Takes three copies of a chip to `end`: in one jump, event by event, and tick by tick. They must
// agree in every bit of state, and the ticks must show no change that was not announced.
template <typename Chip>
testing::AssertionResult advances_alike_every_way(Chip& chip, Time end) {
  Chip by_event = chip;
  while (by_event.next_event() <= end) {
    if (by_event.next_event() <= by_event.now()) {
      return testing::AssertionFailure() << "an event is not in the future";
    }
    by_event.advance_to(by_event.next_event());
  }
  by_event.advance_to(end);

  Chip by_tick = chip;
  const Oscillator& oscillator = chip.config().oscillator;
  const std::uint64_t last_tick = oscillator.ticks_until(end);
  for (std::uint64_t k = oscillator.ticks_until(chip.now()) + 1; k <= last_tick; ++k) {
    const auto before = by_tick.outputs();
    const Time promised = by_tick.next_event();
    by_tick.advance_to(oscillator.time_of_tick(k));
    if (by_tick.now() < promised && by_tick.outputs() != before) {
      return testing::AssertionFailure() << "an output changed unannounced at tick " << k;
    }
  }
  by_tick.advance_to(end);

  chip.advance_to(end);
  if (chip != by_event || chip != by_tick) {
    return testing::AssertionFailure() << "the states differ at " << end.count() << " ps";
  }
  return testing::AssertionSuccess();
}

// From under a step up to 2^most_bits steps, with every magnitude as likely.
Time random_pause(std::mt19937_64& random, int most_bits) {
  const std::uint64_t longest = 9'000'000ULL << random() % (most_bits + 1);
  return Time{static_cast<std::int64_t>(random() % longest)};
}

TEST(Events, Ma7219JumpsAsItSteps) {
  for (int seed = 0; seed < 30; ++seed) {
    std::mt19937_64 random(seed);
    Ma7219 chip({all_variants[seed % 3], {Time{-12'345}, Time{83'333}, 12'000'000, 204'800}});
    SpiHost host(chip);
    for (int round = 0; round < 100; ++round) {
      host.send({static_cast<std::uint16_t>(random())});
      if (random() % 4 == 0) {
        host.write(0xE, 0x00);
        host.write(0xC, 0x01);
      }
      ASSERT_TRUE(advances_alike_every_way(chip, chip.now() + random_pause(random, 9))) << seed;
    }
  }
}

template <typename Chip>
void expect_as111x_jumps_as_it_steps() {
  const Bytes registers{0x01, 0x09, 0x0A, 0x0B, 0x0B, 0x0C, 0x0E, 0x0E, 0x0F, 0x0F, 0x11, 0x2D};
  int interrupts = 0;
  int blink_changes = 0;
  for (int seed = 0; seed < 8; ++seed) {
    std::mt19937_64 random(seed);
    const auto byte = [&random] { return static_cast<std::uint8_t>(random()); };
    Chip chip;
    I2cHost host(chip, 1us);
    for (int round = 0; round < 60; ++round) {
      const std::uint8_t reg = registers[random() % registers.size()];
      const bool keep_oscillator_and_controls = reg == 0x0E && random() % 8 != 0;
      host.write(
          chip.address(), reg,
          {static_cast<std::uint8_t>(byte() & (keep_oscillator_and_controls ? 0xFC : 0xFF))});
      if (random() % 3 == 0) {
        host.read(chip.address(), 0x1C);
        host.write(chip.address(), 0x0C, {0x81});
      }
      const bool blinking = round % 15 == 0;
      if (blinking) {
        host.write(chip.address(), 0x01, {0x08});
        host.write(chip.address(), 0x0C,
                   {0x01, 0x00, static_cast<std::uint8_t>(0x10 | (byte() & 0xA0)), 0x00});
      }
      const As111xSense sense{random() % 3 != 0, random() % 3 != 0, byte(), byte()};
      chip.set_inputs(chip.now(), Chip::from_family({.sense = sense}));
      const Chip before = chip;
      const Time pause =
          blinking ? Time{1ms} * static_cast<int>(random() % 2500) : random_pause(random, 13);
      ASSERT_TRUE(advances_alike_every_way(chip, chip.now() + pause)) << seed;
      interrupts += chip.outputs().irq_pull && !before.outputs().irq_pull ? 1 : 0;
      blink_changes += !before.registers().led_test_busy() && chip.lit() != before.lit() ? 1 : 0;
    }
  }
  EXPECT_GT(interrupts, 0);
  EXPECT_GT(blink_changes, 0);
}

TEST(Events, As1115JumpsAsItSteps) {
  expect_as111x_jumps_as_it_steps<As1115>();
}

TEST(Events, As1117JumpsAsItSteps) {
  expect_as111x_jumps_as_it_steps<As1117>();
}

// Stepping through 100 days would take days, so these would run into the test's time limit.
TEST(Events, Ma7219IdlesForAHundredDaysInOneJump) {
  SpiBench bench(Variant::Ma7219, Ma7219::Config{}.oscillator);
  bench.send({0x0B06, 0x0C01});  // wakes before the first tick
  bench.chip.advance_to(2400h);  // 55,296,000,000 slots, which is 3 more than a multiple of 7
  EXPECT_EQ(bench.chip.next_event(), Time{2400h} + Time{4'882'813});
  bench.chip.advance_to(bench.chip.next_event());
  EXPECT_EQ(bench.chip.outputs().dig_n, 0xF7);
}

TEST(Events, As1117IdlesForAHundredDaysInOneJumpWithBlinkKeysAndATestRunning) {
  I2cBench<As1117> bench(As1117::Config{});
  bench.write(0x01, 0x55);
  bench.host.write(0x00, 0x0B, {0x07, 0x01, 0x00, 0x90, 0x04});
  set_pin(bench.chip, &As1117::Inputs::key, false);
  bench.chip.advance_to(2400h + 250ms);
  EXPECT_EQ(bench.chip.lit(), Digits{0x55});
  EXPECT_TRUE(bench.chip.outputs().irq_pull);
  bench.chip.advance_to(2400h + 750ms);
  EXPECT_EQ(bench.chip.lit(), Digits{});
}

TEST(Events, NextEventSkipsStepsOnWhichNothingHappens) {
  SpiBench bench(Variant::Ma7219);
  bench.send({0x0A07, 0x0C01});
  for (const int expected : {1, 16, 33, 48}) {
    EXPECT_EQ(bench.chip.next_event(), expected * step);
    bench.go_to_step(expected);
  }
}

template <typename Model>
void expect_time_runs_forwards_only(Model model) {
  model.advance_to(1us);
  model.advance_to(1us);
  EXPECT_THROW(model.advance_to(999ns), std::invalid_argument);
  EXPECT_THROW(model.set_inputs(999ns, {}), std::invalid_argument);
  EXPECT_EQ(model.now(), 1us);
  model.advance_to(model.next_event());
  EXPECT_EQ(model.now(), never);
}

TEST(Events, TimeRunsForwardsOnly) {
  expect_time_runs_forwards_only(Ma7219{});
  expect_time_runs_forwards_only(As1115{});
  expect_time_runs_forwards_only(As1117{});
  expect_time_runs_forwards_only(Dm13g{});
  expect_time_runs_forwards_only(Ma7219Chain(2));
  expect_time_runs_forwards_only(As1115Bus(2));
  expect_time_runs_forwards_only(As1117Bus(2));
  expect_time_runs_forwards_only(Dm13gChain(2));
}

}  // namespace
}  // namespace ledtwin::refmodel
