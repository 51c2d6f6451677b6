// Runs the core in C++ alone.
#include <cstdlib>
#include <iostream>

#include "chaser.hpp"

int main() try {
  // At 1 MHz, the 34 waits of 50 ns take a cycle each.
  constexpr std::int64_t cycles_per_step = 34 + 1000;
  const Chaser chaser(1'000'000);
  ledtwin::hls::Simulator sim(chaser);
  bool passed = true;
  const auto expect_position = [&](std::uint64_t position, const char* claim) {
    const bool right = sim.get(chaser.position) == position;
    std::cout << (right ? "ok   " : "FAIL ") << claim << '\n';
    passed = passed && right;
  };

  sim.tick(15 * cycles_per_step);
  expect_position(14, "a step takes 1034 cycles");
  sim.tick();
  expect_position(15, "and no more");
  sim.tick(2 * cycles_per_step);
  expect_position(13, "the light turns at the end");
  sim.set(chaser.pause, 1);
  sim.tick(5 * cycles_per_step);
  expect_position(13, "the switch holds it");
  sim.set(chaser.pause, 0);
  sim.tick(3);
  expect_position(12, "and lets it go on");
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return EXIT_FAILURE;
}
