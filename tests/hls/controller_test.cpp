// The controllers, in the generator's own simulator, drive the golden models.

#include <deque>

#include "hls/controllers/as111x_host.hpp"
#include "hls/controllers/dm13g_host.hpp"
#include "hls/controllers/ma7219_host.hpp"
#include "ledtwin/refmodel/chain.hpp"
#include "ledtwin/refmodel/hosts.hpp"
#include "tests/helpers.hpp"

namespace ledtwin::hls {
namespace {

using testing::HasSubstr;

std::uint8_t digit_at(std::uint64_t address) {
  return static_cast<std::uint8_t>(37 * address + 11);
}

// Clocks a controller, whose `data` comes from a memory that answers two clocks late.
template <typename Host>
class ControllerBench {
 public:
  ControllerBench(const Host& controller, Hertz clock)
      : host(controller), sim(host), period_(1'000'000'000'000 / clock) {}

  // `exchange` passes the pins on after each clock edge.
  template <typename Exchange>
  void run(std::int64_t cycles, Exchange exchange) {
    for (; cycles > 0; --cycles) {
      addresses_.push_back(sim.get(host.address));
      sim.set(host.data, digit_at(addresses_.front()) * (host.data.width() == 16 ? 0x0101 : 1));
      addresses_.pop_front();
      sim.tick();
      exchange(now());
    }
  }

  refmodel::Time now() const { return refmodel::Time(sim.cycles() * period_); }
  bool high(const Value& pin) const { return sim.get(pin) != 0; }

  // As the notes give it.
  std::int64_t refresh_cycles() const {
    const std::string note = host.controller().notes.at(0);
    return std::stoll(note.substr(note.find("takes ") + 6));
  }

  Host host;
  Simulator sim;

 private:
  std::int64_t period_;
  std::deque<std::uint64_t> addresses_ = {0, 0};
};

template <typename Chain>
void expect_every_digit(const Chain& chain) {
  for (std::size_t chip = 0; chip < chain.size(); ++chip) {
    for (std::size_t digit = 0; digit < 8; ++digit) {
      EXPECT_EQ(chain.chip(chip).lit()[digit], digit_at(8 * chip + digit)) << chip << '.' << digit;
    }
  }
}

TEST(Ma7219Host, ShowsThePictureAndMendsEveryRegister) {
  using refmodel::Ma7219;
  const std::vector<std::pair<Ma7219HostVariant, Ma7219::Variant>> variants = {
      {{"ma7219"}, Ma7219::Variant::Ma7219},
      {{"ma7221", "cs_n"}, Ma7219::Variant::Ma7221},
      {{"a8468", "load", true}, Ma7219::Variant::A8468}};
  for (const auto& [variant, model] : variants) {
    ControllerBench bench(Ma7219Host(variant, {.clock = 50'000'000, .chain = 3}), 50'000'000);
    refmodel::Ma7219Chain chain(3, {.variant = model});
    const auto refresh = [&] {
      bench.run(bench.refresh_cycles(), [&](refmodel::Time now) {
        const Ma7219Host& host = bench.host;
        chain.set_inputs(std::max(now, chain.now()),
                         {bench.high(host.din), bench.high(host.clk), bench.high(host.strobe)});
      });
    };
    bench.sim.set(bench.host.intensity, 9);
    refresh();
    expect_every_digit(chain);
    EXPECT_TRUE(bench.high(bench.host.strobe)) << "a refresh ends with its last strobe";

    refmodel::SpiHost glitch(chain);
    for (const auto address : std::vector<std::uint8_t>{0x9, 0xA, 0xF, 0xE}) {
      glitch.write(address, 0x03);
    }
    refresh();
    refresh();
    expect_every_digit(chain);
    EXPECT_EQ(chain.chip(2).registers().intensity(), 9);
  }
}

template <typename Bus>
class I2cControllerBench : public ControllerBench<As111xHost> {
 public:
  I2cControllerBench(const As111xHostVariant& variant, const ControllerOptions& options)
      : ControllerBench(As111xHost(variant, options), options.clock), bus(options.chain) {
    power_up();
  }

  void power_up() {
    bus = Bus(static_cast<int>(bus.size()));
    for (std::size_t chip = 0; chip < bus.size(); ++chip) {
      press(chip, 0);
    }
  }

  void press(std::size_t chip, std::uint16_t keys) {
    const int strapped = bus.size() == 1 ? 3 : 3 - static_cast<int>(chip);
    bus.set_panel(now(), chip, {.keys = keys, .straps = refmodel::straps_for(strapped)});
  }

  void run_for(std::int64_t cycles) {
    run(cycles, [&](refmodel::Time time) {
      const bool sda = !high(host.sda_pull);
      if (powered) {
        bus.set_inputs(time, {.scl = !high(host.scl_pull), .sda = sda});
      }
      sim.set(host.sda, sda && !(powered && bus.outputs().sda_pull));
    });
  }

  Bus bus;
  bool powered = true;
};

constexpr Hertz slow_clock = 2'000'000;
constexpr std::int64_t slow_millisecond = slow_clock / 1000;

TEST(As111xHost, AddressesFourChipsAndReadsTheirKeys) {
  I2cControllerBench<refmodel::As1115Bus> bench({"as1115", 2, 1'000'000},
                                                {.clock = slow_clock, .chain = 4});
  bench.press(1, 0x8104);
  bench.press(3, 0x0280);
  bench.run_for(30 * slow_millisecond);
  expect_every_digit(bench.bus);
  EXPECT_EQ(bench.sim.get(bench.host.keys), 0x0280'0000'8104'0000U);
  EXPECT_FALSE(bench.high(bench.host.fault));
}

TEST(As111xHost, RecoversFromALateSupplyAndFromALostOne) {
  for (const int chips : {1, 2}) {
    I2cControllerBench<refmodel::As1117Bus> bench({"as1117", 1, 3'400'000},
                                                  {.clock = slow_clock, .chain = chips});
    for (int outage = 0; outage < 2; ++outage) {
      bench.powered = false;
      bench.run_for(3 * slow_millisecond);
      EXPECT_TRUE(bench.high(bench.host.fault));
      EXPECT_EQ(bench.sim.get(bench.host.keys), 0U);
      bench.power_up();
      bench.powered = true;
      bench.run_for(14 * slow_millisecond);
      expect_every_digit(bench.bus);
      EXPECT_FALSE(bench.high(bench.host.fault));
    }
  }
}

TEST(As111xHost, FreesABusThatAResetLeftStuck) {
  I2cControllerBench<refmodel::As1117Bus> bench({"as1117", 1, 3'400'000}, {.clock = slow_clock});
  for (int cycle = 0; cycle < 1000 && !bench.bus.outputs().sda_pull; ++cycle) {
    bench.run_for(1);
  }
  ASSERT_TRUE(bench.bus.outputs().sda_pull);
  bench.sim.reset();
  bench.run_for(bench.refresh_cycles() + 100);
  expect_every_digit(bench.bus);
}

TEST(As111xHost, RefreshesAsOftenAsItSays) {
  for (const Hertz rate : {100'000, 3'400'000}) {
    I2cControllerBench<refmodel::As1117Bus> bench({"as1117", 1, 3'400'000},
                                                  {.clock = 4'000'000, .bus_clock = rate});
    std::vector<std::int64_t> last_digit_read;
    for (std::int64_t cycle = 0, end = 2 * bench.refresh_cycles(); cycle < end; ++cycle) {
      const bool was_last = bench.high(bench.host.address == 7);
      bench.run_for(1);
      if (was_last && bench.high(bench.host.address == 0)) {
        last_digit_read.push_back(cycle);
      }
    }
    EXPECT_EQ(last_digit_read.at(1) - last_digit_read.at(0), bench.refresh_cycles());
  }
}

TEST(Dm13gController, SetsImageAndGainAndReturnsEachChipsErrors) {
  ControllerBench bench(Dm13gController({.chain = 3}), 12'000'000);
  const Dm13gController& host = bench.host;
  refmodel::Dm13gChain chain(3);
  chain.set_sense({}, 0, {.vout_low = 0x00FF, .vout_high = 0x0100});
  chain.set_sense({}, 2, {.vout_low = 0xF000, .vout_high = 0x0001});
  std::map<std::uint64_t, std::uint64_t> errors;
  std::vector<std::int64_t> reports;
  const auto exchange = [&](refmodel::Time now) {
    chain.set_inputs(now, {bench.high(host.clk), bench.high(host.dai), bench.high(host.lat),
                           bench.high(host.enb), bench.high(host.mode)});
    bench.sim.set(host.dao, chain.outputs().dao);
    if (bench.high(host.errors_valid)) {
      errors[bench.sim.get(host.address)] = bench.sim.get(host.errors);
      reports.push_back(bench.sim.cycles());
    }
  };
  bench.sim.set(host.gain, 99);
  bench.run(bench.refresh_cycles(), exchange);
  EXPECT_EQ(chain.chip(0).lit(), 0x0B0B);
  EXPECT_EQ(chain.chip(1).lit(), 0x3030);
  EXPECT_EQ(chain.chip(2).lit(), 0x5555);
  EXPECT_EQ(chain.chip(2).outputs().gain, 99);
  EXPECT_EQ(errors, (decltype(errors){{0, 0x000B}, {1, 0}, {2, 0x5000}}));

  bench.sim.set(host.find_shorts, 1);
  bench.run(bench.refresh_cycles(), exchange);
  EXPECT_EQ(errors, (decltype(errors){{0, 0x0100}, {1, 0}, {2, 0x0001}}));
  EXPECT_EQ(reports.at(3) - reports.at(0), bench.refresh_cycles());
}

TEST(Dm13gController, RecoversFromALateSupplyAndFromAGlitch) {
  ControllerBench bench(Dm13gController({.chain = 2}), 12'000'000);
  const Dm13gController& host = bench.host;
  std::optional<refmodel::Dm13gChain> chain;
  const auto run_for = [&](std::int64_t cycles) {
    bench.run(cycles, [&](refmodel::Time now) {
      if (chain) {
        chain->set_inputs(std::max(now, chain->now()),
                          {bench.high(host.clk), bench.high(host.dai), bench.high(host.lat),
                           bench.high(host.enb), bench.high(host.mode)});
      }
    });
  };
  const auto is_right = [&] {
    return chain->chip(0).lit() == 0x0B0B && chain->chip(1).lit() == 0x3030 &&
           chain->chip(0).outputs().gain == 99 && chain->chip(1).outputs().gain == 99;
  };
  bench.sim.set(host.gain, 99);

  // Each round meets the controller at another point of its refresh.
  for (std::int64_t delay = 1; delay < bench.refresh_cycles(); delay += 13) {
    chain.reset();
    run_for(delay);
    chain.emplace(2);
    run_for(2 * bench.refresh_cycles());
    ASSERT_TRUE(is_right()) << "after a late supply, " << delay;

    // Stray clocks and a latch in CD mode: the lowest gain, and ER = 101, which is sleep.
    for (int bit = 19; bit >= 0; --bit) {
      const bool dai = (0b101 >> bit % 10 & 1) != 0;
      chain->set_inputs(chain->now(), {.dai = dai, .mode = true});
      chain->set_inputs(chain->now(), {.clk = true, .dai = dai, .mode = true});
    }
    chain->set_inputs(chain->now(), {.mode = true});
    chain->set_inputs(chain->now(), {.lat = true, .mode = true});
    ASSERT_EQ(chain->chip(1).outputs().gain, 0);
    ASSERT_EQ(chain->chip(1).lit(), 0);
    run_for(2 * bench.refresh_cycles());
    ASSERT_TRUE(is_right()) << "after a glitch, " << delay;
  }
}

TEST(Controllers, NeverExceedTheRateAskedForOrTheChipsLimits) {
  EXPECT_THAT(generate_ma7219_host({}).notes.at(0), HasSubstr("runs at 6 MHz"));
  EXPECT_THAT(generate_ma7219_host({.clock = 50'000'000}).notes.at(0), HasSubstr("8.333333 MHz"));
  EXPECT_THAT(generate_dm13g_host({.bus_clock = 5'000'000}).notes.at(0), HasSubstr("at 4 MHz"));
  EXPECT_THAT(generate_as1117_host({}).notes.at(0), HasSubstr("runs at 400 kHz"));
  EXPECT_THAT(test::error_of([] { generate_as1115_host({.chain = 5}); }),
              HasSubstr("1 to 4 chips"));
  EXPECT_THAT(test::error_of([] { generate_as1115_host({.bus_clock = 3'400'000}); }),
              HasSubstr("from 1 kHz to 1 MHz"));
}

}  // namespace
}  // namespace ledtwin::hls
