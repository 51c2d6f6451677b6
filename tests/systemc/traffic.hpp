// Seeded traffic for a bench that is driven as a model is: now(), inputs() and set_inputs().
#pragma once

#include <chrono>
#include <cstdint>
#include <random>

#include "ledtwin/refmodel/hosts.hpp"
#include "tests/systemc/cases.hpp"

namespace ledtwin::test {

using namespace std::chrono_literals;

void idle(auto& bench, Time duration) {
  bench.set_inputs(bench.now() + duration, bench.inputs());
}

// DIN moves on at the very instant of each clock rise (tDH = 0), and the strobe comes with the last
// (tCSH = 0).
void send_tightly(auto& bench, std::uint16_t word) {
  const auto bit = [word](int index) { return index >= 0 && (word >> index & 1) != 0; };
  for (int index = 15; index >= 0; --index) {
    bench.set_inputs(bench.now() + 50ns, {bit(index), false, false});
    bench.set_inputs(bench.now() + 50ns, {bit(index - 1), true, index == 0});
  }
}

void play_spi(auto& bench, unsigned seed) {
  std::mt19937 random(seed);
  refmodel::SpiHost host(bench);
  for (std::uint8_t digit = 1; digit <= 8; ++digit) {
    host.write(digit, static_cast<std::uint8_t>(random()));
  }
  send_tightly(bench, 0x0B07);
  send_tightly(bench, 0x0C01);
  idle(bench, 1500us);
  for (int frame = 0; frame < 100; ++frame) {
    const auto word = static_cast<std::uint16_t>(random());
    if (frame % 2 == 0) {
      send_tightly(bench, word);
    } else {
      host.send({word});
    }
    host.shift(random(), static_cast<int>(random() % 3));  // which only the MA7221 ignores
    idle(bench, random() % 100 * 1us);
    if (frame % 8 == 0) {
      host.write(0xE, 0);
      host.write(0xC, 1);
    }
  }
}

void play_dm13g(auto& bench, unsigned seed) {
  std::mt19937 random(seed);
  const auto one_in = [&](unsigned odds) { return random() % odds == 0; };
  refmodel::Dm13gHost host(bench);
  for (int frame = 0; frame < 100; ++frame) {
    if (one_in(3)) {
      host.shift(random(), 3);
      host.send_command({{static_cast<std::uint8_t>(random() % 128),
                          static_cast<refmodel::Dm13gRegisters::Function>(random() % 8)}});
    }
    host.send_image({static_cast<std::uint16_t>(random())});
    if (one_in(2)) {
      host.shift(0, 1);  // closes the read-back window, so the faults below come after it
    }

    auto pins = bench.inputs();
    pins.enb = one_in(4);
    pins.vout_low = static_cast<std::uint16_t>(one_in(2) ? random() : 0);
    pins.vout_high = static_cast<std::uint16_t>(one_in(2) ? random() : 0);
    pins.over_130c = one_in(4);
    pins.over_170c = pins.over_130c && one_in(2);
    bench.set_inputs(bench.now() + 100ns, pins);
  }
}

}  // namespace ledtwin::test
