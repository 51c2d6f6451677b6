// A bench that nobody watches passes over idle time, and must end up as one that is watched.

#include "sim/bus/i2c/host.hpp"
#include "sim/chips/registry.hpp"
#include "tests/helpers.hpp"

namespace ledtwin::sim {
namespace {

using namespace std::chrono_literals;

class Onlooker : public Probe {
  void outputs_changed(Time /*time*/, std::size_t /*group*/, Pins /*pins*/) override {}
};

std::vector<Pins> after_idling(std::uint8_t scan_limit, Time idle, bool is_watched) {
  const Chip& chip = find_chip("as1117");
  const auto model = chip.make_model(chip, {.bus = chip.idle_bus});
  Bench bench(chip, *model, chip.idle_bus);
  Onlooker onlooker;
  if (is_watched) {
    bench.attach(onlooker);
  }
  Driver driver(bench, chip.idle_bus);
  i2c::Host host(driver, i2c::Timing::fastest(400'000));
  EXPECT_TRUE(host.write(0, {0x01, 0x11, 0x22, 0x33, 0x44, 0x55, 0x66, 0x77, 0x88}));
  EXPECT_TRUE(host.write(0, {0x0A, 0x0F, scan_limit, 0x01}));
  EXPECT_TRUE(host.write(0, {0x0E, 0x30}));  // slow blink
  driver.schedule({driver.now(), 0, [](Panel& panel) { panel.keys = 0x24; }});
  driver.wait(idle);

  const Bytes keys = host.read_registers(0, 0x1C, 1).value();
  EXPECT_EQ(keys.at(0), 0xDB);
  std::vector<Pins> seen;
  for (int glance = 0; glance < 2000; ++glance) {
    driver.wait(1013us);
    seen.push_back(driver.outputs()[chip_group(0)]);
  }
  return seen;
}

TEST(IdleTime, AnAs1117WithAKeyHeldKeepsItsScanAndBlinkPhase) {
  // The longest period, of nine slots and a slow blink, is 18 s, and takes longer than that to
  // find.
  constexpr Time idle = 67'300ms;
  for (const std::uint8_t scan_limit : Bytes{0, 5, 6, 7}) {
    EXPECT_EQ(after_idling(scan_limit, idle, false), after_idling(scan_limit, idle, true))
        << "scan limit " << int{scan_limit};
  }
}

TEST(IdleTime, MonthsOfItEndInTheSamePhase) {
  EXPECT_EQ(after_idling(6, 24h * 90 + 300ms, false), after_idling(6, 300ms, true));
}

}  // namespace
}  // namespace ledtwin::sim
