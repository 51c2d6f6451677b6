#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "ledtwin/hls.hpp"

namespace ledtwin::test {

// Gives the same numbers with every standard library.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t bits(int width) { return engine_() >> (64 - width); }
  int below(std::size_t limit) { return static_cast<int>(engine_() % limit); }

 private:
  std::mt19937_64 engine_;
};

// Every random design has these ports.
struct RandomDesign : hls::Module {
  hls::Value in = input("in", 64);
  hls::Value out = output("out", 64);

  explicit RandomDesign(const std::string& name) : Module(name, "") {}
};

// Every operator, block, table and memory, and an instance.
RandomDesign random_logic(const std::string& name, Dice& dice);

struct RandomProgram {
  RandomDesign design;
  std::vector<std::uint64_t> expected;  // `out` after each clock edge
};

// A sequence, with what an interpreter of the rule in docs/generator.md makes of these inputs.
// `with_wire` reads one variable through a wire, which the generator may have to refuse.
RandomProgram random_program(const std::string& name, Dice& dice,
                             const std::vector<std::uint64_t>& inputs, bool with_wire = false);

}  // namespace ledtwin::test
