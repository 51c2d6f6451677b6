// Runs the generated Verilog, with the DM13G's model in place of the chip.
#include <bitset>
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <ledtwin/refmodel/dm13g.hpp>

#include "Vchaser.h"

int main() {
  using namespace std::chrono_literals;
  constexpr int cycles_per_step = 1034;

  Vchaser design;
  ledtwin::refmodel::Dm13g chip;
  bool passed = true;

  for (int step = 0; step <= 30; ++step) {
    for (int cycle = 0; cycle < cycles_per_step; ++cycle) {
      design.sys_clk = 0;
      design.eval();
      design.sys_clk = 1;
      design.eval();
      chip.set_inputs(chip.now() + 1us,
                      {.clk = design.clk != 0, .dai = design.dai != 0, .lat = design.lat != 0});
    }
    const bool right = chip.lit() == 1 << (15 - std::abs(15 - step));
    std::cout << (right ? "ok   " : "FAIL ") << std::bitset<16>(chip.lit()).to_string('.', '#')
              << '\n';
    passed = passed && right;
  }

  design.final();
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
