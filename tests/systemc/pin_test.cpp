// How the modules meet the kernel: delta cycles, time resolution and idle time.
#include <algorithm>
#include <random>
#include <stdexcept>

#include "ledtwin/systemc/as1115.hpp"
#include "ledtwin/systemc/as1117.hpp"
#include "ledtwin/systemc/dm13g.hpp"
#include "ledtwin/systemc/ma7219.hpp"
#include "tests/systemc/traffic.hpp"
#include "tests/systemc/wires.hpp"

namespace ledtwin::test {
namespace {

// Gives a bare model each instant's changes at once, and a module the same changes in random
// order over many delta cycles. The two must agree, and timed outputs must move on the right tick.
template <typename Wires>
class Scrambler {
 public:
  using Model = typename Wires::Model;
  using Inputs = typename Model::Inputs;

  template <typename Module>
  Scrambler(Module& chip, const typename Model::Config& config, const Inputs& initial = {})
      : module_(chip), reference_(config, initial) {
    wires_.bind(chip);
  }

  void power_up() { scramble(inputs()); }

  Time now() const { return reference_.now(); }
  Inputs inputs() const { return reference_.inputs(); }
  auto outputs() const { return reference_.outputs(); }
  const Model& reference() const { return reference_; }

  // A call that takes no time would merge with the one before it, so it waits for 10 ns.
  void set_inputs(Time time, const Inputs& pins) {
    const sc_time due = kernel_time(std::max(time, now() + 10ns));
    while (reference_.next_event() <= time && kernel_time(reference_.next_event()) < due) {
      move_to(kernel_time(reference_.next_event()));
      expect_agreement();
    }
    move_to(due);
    reference_.set_inputs(time_now(), pins);
    scramble(pins);
  }

 private:
  void move_to(const sc_time& time) {
    const sc_time tick = sc_time::from_value(1);
    sc_core::wait(time - tick - sc_core::sc_time_stamp());
    reference_.advance_to(time_now());
    expect_agreement();
    sc_core::wait(tick);
    reference_.advance_to(time_now());
  }

  void scramble(const Inputs& pins) {
    std::vector<std::function<void()>> writes;
    wires_.each_input(pins, [&](auto& signal, auto level) {
      writes.emplace_back([&signal, level] { signal.write(level); });
    });
    std::shuffle(writes.begin(), writes.end(), random_);
    for (const std::function<void()>& write : writes) {
      write();
      wait_deltas(static_cast<int>(random_() % 3));
    }
    expect_agreement();
  }

  void expect_agreement() {
    wait_deltas(3);
    CHECK(module_.model() == reference_);
    wires_.each_output(reference_.outputs(), [](const char* port, auto& signal, auto level) {
      check(signal.read() == level, port, __FILE__, __LINE__);
    });
  }

  const systemc::PinModule<Model>& module_;
  Model reference_;
  Wires wires_;
  std::mt19937 random_{1};
};

// SDA moves at the very instant of each SCL fall (tHD:DAT = 0). Returns whether all was taken.
bool write_tightly(auto& bench, const std::vector<std::uint8_t>& bytes) {
  const auto drive = [&](bool scl, bool sda) {
    bench.set_inputs(bench.now() + 1us, {.scl = scl, .sda = sda});
  };
  bool acknowledged = true;
  drive(true, false);
  for (const std::uint8_t byte : bytes) {
    for (int index = 7; index >= -1; --index) {
      const bool level = index >= 0 && (byte >> index & 1) != 0;
      drive(false, level);
      drive(true, level);
    }
    acknowledged = acknowledged && bench.outputs().sda_pull;
  }
  drive(false, false);
  drive(true, false);
  drive(true, true);
  return acknowledged;
}

void wake_and_show(auto& bench) {
  bench.power_up();
  CHECK(write_tightly(bench, {0x00, 0x08, 0x55, 0x00, 0x05, 0x07, 0x01}));
  idle(bench, 3ms);
}

}  // namespace

void modules_match_the_models_in_any_delta_order() {
  using Variant = refmodel::Ma7219::Variant;
  systemc::Ma7219 ma7219("ma7219");
  systemc::Ma7221 ma7221("ma7221");
  systemc::A8468 a8468("a8468");
  systemc::As1115 as1115("as1115");
  systemc::As1117 as1117("as1117");
  systemc::Dm13g dm13g("dm13g", {.stagger = true});
  Scrambler<SpiWires> load(ma7219, {Variant::Ma7219}, {true, true, true});
  Scrambler<SpiWires> select(ma7221, {Variant::Ma7221});
  Scrambler<SpiWires> external(a8468, {Variant::A8468});
  Scrambler<As1115Wires> sixteen_keys(as1115, {});
  Scrambler<As1117Wires> eight_keys(as1117, {});
  Scrambler<Dm13gWires> channels(dm13g, {.stagger = true});

  const auto spi = [](Scrambler<SpiWires>& bench) {
    return [&bench] {
      bench.power_up();
      send_tightly(bench, 0x0A0B);
      CHECK(bench.reference().registers().intensity() == 0xB);
      play_spi(bench, 5);
    };
  };
  run_threads(
      {spi(load), spi(select), spi(external),
       [&] {
         wake_and_show(eight_keys);
         CHECK(as1117.model().lit()[7] == 0x55);
       },
       [&] {
         wake_and_show(sixteen_keys);
         sixteen_keys.set_inputs(sixteen_keys.now() + 1us, {.key_b = false});
         idle(sixteen_keys, 25ms);
         const refmodel::As1115 chip = as1115.model();
         CHECK(chip.lit()[7] == 0x55);
         CHECK(chip.registers().keys() == 0xFF && chip.registers().keys_b() == 0x00);
       },
       [&] {
         channels.power_up();
         play_dm13g(channels, 6);
         std::mt19937 random(7);
         for (int step = 0; step < 500; ++step) {
           const auto coin = [&] { return random() % 2 == 0; };
           channels.set_inputs(channels.now() + 20ns, {coin(), coin(), coin(), coin(), coin()});
         }
       }});
}

// The far chip's clock comes through buffers, and so after the near chip's new DAO.
void chain_shifts_through_skewed_clocks() {
  Bit clk;
  Bit late_clk;
  Bit dai;
  Bit link;
  Bit lat;
  systemc::Dm13g near("near");
  systemc::Dm13g far("far");
  near.clk(clk);
  near.dai(dai);
  near.lat(lat);
  near.dao(link);
  far.clk(late_clk);
  far.dai(link);
  far.lat(lat);

  run_threads({[&] {
    for (int index = 31; index >= 0; --index) {
      dai = (0xC0DE'1234 >> index & 1) != 0;
      for (const bool level : {true, false}) {
        sc_core::wait(kernel_time(20ns));
        clk = level;
        wait_deltas(4);
        late_clk = level;
      }
    }
    lat = true;
    sc_core::wait(kernel_time(20ns));
  }});
  CHECK(far.model().lit() == 0xC0DE);
  CHECK(near.model().lit() == 0x1234);
}

// One chip is shut down, and one scans with nobody watching its LED pins.
void idle_modules_never_wake() {
  systemc::Ma7219 asleep("asleep");
  systemc::Ma7219 unwatched("unwatched");
  systemc::As1117 keypad("keypad");
  SpiWires wires;
  wires.bind(asleep);
  As1117Wires bus;
  bus.each_input({}, write_signal);
  bus.bind(keypad);
  Bit din;
  Bit clk;
  Bit load;
  unwatched.din(din);
  unwatched.clk(clk);
  unwatched.load(load);

  run_threads({[&] {
    for (int index = 15; index >= 0; --index) {
      din = (0x0F01 >> index & 1) != 0;
      for (const bool level : {true, false}) {
        sc_core::wait(kernel_time(50ns));
        clk = level;
      }
    }
    load = true;
    sc_core::wait(kernel_time(1us));
  }});
  CHECK(!sc_core::sc_pending_activity());
  sc_core::sc_start(kernel_time(1h));
  CHECK(unwatched.model().now() > 1h);
  CHECK(unwatched.model().lit()[7] == 0xFF);
}

void ports_bind_by_position() {
  systemc::As1115 as1115("as1115");
  systemc::As1117 as1117("as1117");
  As1115Wires a;
  As1117Wires b;
  as1115(a.scl, a.sda, a.key_a, a.key_b, a.led_open, a.led_short, a.rset_open, a.rset_short,
         a.sda_pull, a.irq_pull, a.seg, a.dig_n);
  as1117(b.scl, b.sda, b.reset_n, b.key_a, b.led_open, b.led_short, b.rset_open, b.rset_short,
         b.sda_pull, b.irq_pull, b.seg, b.dig_n);
  const refmodel::As1115::Inputs as1115_levels{true, false, false, true, 0x12, 0x34, true, false};
  const refmodel::As1117::Inputs as1117_levels{false, true, true, false, 0x56, 0x78, false, true};
  a.each_input(as1115_levels, write_signal);
  b.each_input(as1117_levels, write_signal);
  sc_core::sc_start(kernel_time(1us));
  CHECK(as1115.model().inputs() == as1115_levels && a.dig_n.read() == 0xFF);
  CHECK(as1117.model().inputs() == as1117_levels && b.dig_n.read() == 0xFF);
}

void time_converts_to_its_limits() {
  const sc_time odd = kernel_time(Time(123'456'789'012'345));
  CHECK(systemc::to_kernel_time(Time(123'456'789'012'345)) == odd);
  CHECK(kernel_time(systemc::to_model_time(odd)) == odd);
  CHECK(systemc::to_model_time(odd - sc_time::from_value(1)) < Time(123'456'789'012'345));
  CHECK(!systemc::to_kernel_time(refmodel::never));

  // In femtoseconds the kernel's time runs out first, and otherwise the models'.
  const bool in_femtoseconds = kernel_time(Time(1)).value() > 1;
  CHECK(systemc::to_kernel_time(6h).has_value() != in_femtoseconds);
  bool overflowed = false;
  try {
    systemc::to_model_time(sc_core::sc_max_time());
  } catch (const std::overflow_error&) {
    overflowed = true;
  }
  CHECK(overflowed != in_femtoseconds);
}

}  // namespace ledtwin::test
