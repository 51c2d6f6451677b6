#include "sim/chips/registry.hpp"
#include "sim/core/bench.hpp"
#include "sim/core/random.hpp"
#include "tests/helpers.hpp"

namespace ledtwin::sim {
namespace {

using namespace std::chrono_literals;

// Any pin may move at any time, with long runs of shifting in between.
void expect_same_states(const Chip& chip, std::uint64_t seed) {
  Random random(seed);
  const std::size_t length = random.between(2, 5);
  const auto plain = chip.make_model(chip, {.length = length});
  const auto deferred = chip.make_model(chip, {.length = length, .outputs_unused = true});
  Bench plain_bench(chip, *plain, 0);
  Bench deferred_bench(chip, *deferred, 0);
  const Pins others = chip.mask(Role::Bus) & ~chip.shift_pins;
  Pins bus = 0;
  const auto flip = [&](Pins pins) {
    bus ^= pins;
    for (Bench* bench : {&plain_bench, &deferred_bench}) {
      bench->run_to(bench->now() + 70ns);
      bench->drive(bus);
    }
  };
  for (int round = 0; round < 100; ++round) {
    for (unsigned changes = random.below(random.percent(50) ? 400 : 12); changes > 0; --changes) {
      flip(random.bits() & chip.shift_pins);
    }
    Pins moved = 0;
    while ((moved & others) == 0) {
      moved = random.bits() & (others | chip.shift_pins);
    }
    flip(moved);
    for (std::size_t index = 0; index < length; ++index) {
      ASSERT_EQ(deferred->state(index), plain->state(index))
          << chip.name << ", seed " << seed << ", round " << round;
    }
  }
}

TEST(DeferredChain, EndsUpWhereClockingEveryChipDoes) {
  for (const Chip& chip : all_chips()) {
    const bool is_daisy_chained = chip.mask(Role::SerialIn) != 0;
    for (std::uint64_t seed = 0; is_daisy_chained && seed < 10; ++seed) {
      expect_same_states(chip, seed);
    }
  }
}

}  // namespace
}  // namespace ledtwin::sim
