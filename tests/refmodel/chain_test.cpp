#include "ledtwin/refmodel/parts/idle_time.hpp"
#include "tests/refmodel/bench.hpp"

namespace ledtwin::refmodel {
namespace {

TEST(Ma7219Chain, TheFirstWordReachesTheFarChipAndNoOpsSpareTheOthers) {
  for (const Variant variant : all_variants) {
    for (const SpiMode mode : {SpiMode::Mode0, SpiMode::Mode3}) {
      Ma7219Chain chain(4, {variant});
      SpiHost host(chain, 100ns, mode);
      host.write(0xC, 0x01);
      host.send({0x0144, 0x0133, 0x0122, 0x0111});
      EXPECT_EQ(host.send({0x0199, 0x0000, 0x0000, 0x0000}),
                (Words{0x0144, 0x0133, 0x0122, 0x0111}));
      host.write_to(1, 0x1, 0x77);
      const Bytes shown{chain.chip(0).lit()[0], chain.chip(1).lit()[0], chain.chip(2).lit()[0],
                        chain.chip(3).lit()[0]};
      EXPECT_EQ(shown, (Bytes{0x11, 0x77, 0x33, 0x99}));
      EXPECT_THROW(host.write_to(4, 0x1, 0x00), std::out_of_range);
    }
  }
}

TEST(Ma7219Chain, EachChipCanHaveItsOwnVariantAndOscillator) {
  Ma7219Chain chain({{Variant::Ma7221, {.unit = 3ms}}, {Variant::A8468, {.unit = 5ms}}});
  SpiHost(chain).write(0xF, 0x01);
  EXPECT_EQ(chain.next_event(), 5ms);
  chain.advance_to(5ms);
  EXPECT_TRUE(dark(chain.chip(0)));
  EXPECT_EQ(chain.chip(1).outputs().dig_n, 0xFE);
  EXPECT_EQ(chain.next_event(), 6ms);
}

TEST(As1117Bus, PassesOverIdleTimeWithKeysClosed) {
  const auto after = [](Time idle, bool in_steps) {
    As1117Bus bus(2);
    bus.set_panel(bus.now(), 1, {.keys = 0x24});
    I2cHost host(bus);
    EXPECT_TRUE(host.write(0, 0x01, {1, 2, 3, 4, 5, 6, 7, 8, 0, 9, 5, 1, 0, 0x10}));  // it blinks
    const Time end = bus.now() + idle;
    while (in_steps && bus.now() < end) {
      bus.advance_to(std::min(end, bus.now() + 200us));
    }
    bus.advance_to(end);
    return bus;
  };
  EXPECT_EQ(after(9'300ms, false).chip(1), after(9'300ms, true).chip(1));
  // Stepping through this would take hours.
  const As1117Bus late = after(24h * 90 + 9'300ms, false);
  EXPECT_TRUE(repeats(late.chip(1), after(9'300ms, true).chip(1)));
  EXPECT_FALSE(repeats(late.chip(1), after(9'800ms, true).chip(1)));
}

TEST(Dm13gChain, ReturnsEveryErrorBitFarChipFirstWhileItTakesTheNextImage) {
  Dm13gChain chain(3);
  Dm13gHost host(chain);
  host.send_image({0xFFFF, 0xFFFF, 0xFFFF});
  chain.set_sense(chain.now(), 0, {.vout_low = 0x8001});
  chain.set_sense(chain.now(), 1, {.vout_low = 0x4002});
  chain.set_sense(chain.now(), 2, {.vout_low = 0x8004});
  EXPECT_EQ(host.send_image({0x3333, 0x2222, 0x1111}), (Words{0x8004, 0x4002, 0x8001}));
  EXPECT_EQ((Words{chain.chip(0).lit(), chain.chip(1).lit(), chain.chip(2).lit()}),
            (Words{0x1111, 0x2222, 0x3333}));
}

TEST(Dm13gChain, ACommandIsTenBitsAChip) {
  Dm13gChain chain(3);
  Dm13gHost(chain).send_command({{127}, {0, Dm13g::Function::Sleep}, {75}});
  const Bytes gains{chain.chip(0).outputs().gain, chain.chip(1).outputs().gain,
                    chain.chip(2).outputs().gain};
  EXPECT_EQ(gains, (Bytes{75, 0, 127}));
  EXPECT_FALSE(chain.chip(1).registers().awake());
}

TEST(Dm13gChain, AnyChipPullsAlarm) {
  for (std::size_t hot = 0; hot < 3; ++hot) {
    Dm13gChain chain(3, {}, {.enb = true});
    EXPECT_FALSE(chain.outputs().alarm_pull);
    chain.set_sense(1us, hot, {.over_130c = true});
    EXPECT_TRUE(chain.outputs().alarm_pull);
  }
}

TEST(Dm13gChain, RunsEveryChipsStagger) {
  Dm13gChain chain(2, {.stagger = true}, {.enb = true});
  Dm13gHost(chain).send_image({0x0008, 0x0000});
  chain.set_inputs(10us, {});
  EXPECT_EQ(chain.next_event(), 10'009ns);
  chain.advance_to(10'009ns);
  EXPECT_EQ(chain.chip(1).outputs().out_n, 0xFFF7);
}

TEST(As1117Bus, OneCommandAddressesFourChipsByTheirStraps) {
  for (const bool high_speed : {false, true}) {
    As1117Bus bus(4);
    I2cHost host(bus);
    for (int index = 0; index < 4; ++index) {
      bus.set_wiring(0ns, index, As1117Bus::Wiring::strapped_to(3 - index));
    }
    host.write(0x00, 0x0C, {0x01});
    host.write(0x00, 0x2D, {0x01});
    for (std::uint8_t address = 0; address < 4; ++address) {
      if (high_speed) {
        host.enter_high_speed();
      }
      EXPECT_TRUE(host.write(address, 0x10, {address}));
    }
    for (std::uint8_t address = 0; address < 4; ++address) {
      if (high_speed) {
        host.enter_high_speed();
      }
      EXPECT_EQ(host.read(address, 0x10), Bytes{address});
      EXPECT_EQ(bus.chip(3 - address).registers().intensity(0), address);
    }
  }
}

TEST(As1117Bus, ChipsAtOneAddressReadAsTheAndOfTheirData) {
  As1117Bus bus(2);
  bus.set_wiring(0ns, 0, {.closed_keys = 0x10, .rset_open = true});
  bus.set_wiring(0ns, 1, {.closed_keys = 0x80, .rset_open = true, .rset_short = true});
  I2cHost host(bus);
  host.write(0x00, 0x0C, {0x01});
  bus.advance_to(30ms);
  EXPECT_TRUE(bus.outputs().irq_pull);
  EXPECT_EQ(host.read(0x00, 0x1C), Bytes{0x6F});
  EXPECT_EQ(host.read(0x00, 0x0F), Bytes{0x20});
  set_pin(bus, &As1117Bus::Inputs::reset_n, false);
  EXPECT_EQ(bus.next_event(), never);
}

TEST(ChipChain, TheBusAndEachChipsSenseInputsLeaveEachOtherAlone) {
  ChipChain<As1115> chain({{}, {}}, {});
  chain.set_sense(0ns, 1, {.scl = false, .key_b = false, .led_open = 0x42});
  chain.set_bus(0ns, {.sda = false, .key_a = false});
  EXPECT_EQ(chain.chips()[0].inputs(), (As1115::Inputs{.sda = false}));
  EXPECT_EQ(chain.chips()[1].inputs(),
            (As1115::Inputs{.sda = false, .key_b = false, .led_open = 0x42}));
  EXPECT_THROW(chain.set_sense(0ns, 2, {}), std::out_of_range);
}

TEST(ChipChain, SaysWhenAnOutputChangedAndPassesALiveErrorOn) {
  ChipChain<Dm13g> chain({{}, {}}, {});
  for (int bit = 0; bit < 16; ++bit) {
    EXPECT_FALSE(chain.set_bus(0ns, {.dai = true}));
    EXPECT_EQ(chain.set_bus(0ns, {.clk = true, .dai = true}), bit == 15);
  }
  EXPECT_TRUE(chain.set_bus(1us, {.lat = true}));
  EXPECT_FALSE(chain.chips()[1].inputs().dai);
  EXPECT_TRUE(chain.set_sense(2us, 0, {.vout_low = 0x8000}));
  EXPECT_TRUE(chain.chips()[1].inputs().dai);
  EXPECT_EQ(chain.outputs()[0], (Dm13g::Outputs{.dao = true, .out_n = 0x0000}));
  EXPECT_EQ(chain.shared_outputs(), Dm13g::Outputs{});
  EXPECT_FALSE(chain.advance_to(3us));
}

TEST(ChipChain, OneChipCanBeDrivenAloneAndJoinedUpAgain) {
  ChipChain<Ma7219> chain(std::vector(3, Ma7219::Config{.oscillator = slow_oscillator}), {});
  for (int index = 15; index >= 0; --index) {
    const bool bit = (0x8F01 >> index & 1) != 0;  // display test, with a 1 for DOUT
    chain.drive(0ns, 1, {.din = bit});
    chain.drive(0ns, 1, {.din = bit, .clk = true});
  }
  EXPECT_EQ(chain.chips()[2].inputs(), Ma7219::Inputs{});
  chain.set_bus(1us, {.load = true});
  EXPECT_EQ(chain.chips()[2].inputs(), (Ma7219::Inputs{.din = true, .load = true}));
  EXPECT_EQ(chain.next_event(), 10ms);
  EXPECT_TRUE(chain.advance_to(10ms));
  EXPECT_EQ(chain.outputs(), (std::vector<Ma7219::Outputs>{{}, {true, 0xFF, 0xFE}, {}}));
}

TEST(Chains, RefuseCountsThatCannotBe) {
  EXPECT_THROW(Ma7219Chain(0), std::invalid_argument);
  EXPECT_THROW(Ma7219Chain(-1), std::invalid_argument);
  EXPECT_THROW(Dm13gChain(0), std::invalid_argument);
  EXPECT_THROW(As1115Bus(-1), std::invalid_argument);
  EXPECT_THROW(As1115Bus(std::vector<As1115::Config>(5)), std::invalid_argument);
  EXPECT_THROW(As1117Bus(0), std::invalid_argument);
  EXPECT_THROW(As1117Bus(5), std::invalid_argument);
  EXPECT_THROW(As1117Bus::Wiring::strapped_to(4), std::invalid_argument);
}

}  // namespace
}  // namespace ledtwin::refmodel
