// Seeded property tests. LEDTWIN_SEED chooses other designs.

#include <fmt/format.h>

#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"
#include "tests/helpers.hpp"
#include "tests/hls/random_designs.hpp"

namespace ledtwin::hls {
namespace {

constexpr int random_cycles = 120;
constexpr int second_reset = 80;  // like the first, it lasts two cycles

std::uint64_t design_seed() {
  const char* const chosen = std::getenv("LEDTWIN_SEED");
  return chosen != nullptr ? std::stoull(chosen) : 1;
}

std::vector<std::uint64_t> random_inputs(test::Dice& dice) {
  std::vector<std::uint64_t> inputs(random_cycles);
  std::generate(inputs.begin(), inputs.end(), [&] { return dice.bits(64); });
  return inputs;
}

// Every design in one bench, which prints what simulated_lines() does.
std::string bench_for(const std::vector<test::RandomDesign>& designs) {
  std::string modules;
  std::string instances;
  std::string displays;
  for (std::size_t n = 0; n < designs.size(); ++n) {
    modules += designs[n].verilog();
    instances += fmt::format("wire [63:0] out{0}; design{0} u{0} (clk, rst, in, out{0});\n", n);
    displays += fmt::format("$display(\"design {0} cycle %0d: %h\", cycle, out{0});\n", n);
  }
  return fmt::format(R"({0}
module bench (input wire clk);
  reg [63:0] inputs[0:{1}];
  initial $readmemh("inputs.hex", inputs);
  integer cycle = 0;
  wire rst = cycle % {2} < 2;
  wire [63:0] in = inputs[cycle - (rst ? cycle % 2 : 0)];
  {3}
  always @(posedge clk) begin
    cycle <= cycle + 1;
    if (!rst) begin {4} end
  end
endmodule
)",
                     modules, random_cycles - 1, second_reset, instances, displays);
}

std::string simulated_lines(const std::vector<test::RandomDesign>& designs,
                            const std::vector<std::uint64_t>& inputs) {
  std::vector<Simulator> simulators(designs.begin(), designs.end());
  std::string lines;
  for (int cycle = 0; cycle < random_cycles; ++cycle) {
    for (std::size_t n = 0; n < designs.size() && cycle % second_reset != 1; ++n) {
      simulators[n].set(designs[n].in, inputs[cycle]);
      if (cycle % second_reset == 0) {
        simulators[n].reset();
        continue;
      }
      lines +=
          fmt::format("design {} cycle {}: {:016x}\n", n, cycle, simulators[n].get(designs[n].out));
      simulators[n].tick();
    }
  }
  return lines;
}

void expect_same_lines(const std::string& actual, const std::string& expected, const char* tool) {
  const auto wanted = split(expected, '\n');
  const auto got = split(actual, '\n');
  for (std::size_t line = 0; line < wanted.size(); ++line) {
    ASSERT_EQ(line < got.size() ? got[line] : "(nothing)", wanted[line]) << tool;
  }
}

void check_random_program(test::Dice& dice, bool with_wire) {
  const std::vector<std::uint64_t> inputs = random_inputs(dice);
  const auto [design, expected] =
      test::random_program("program_under_test", dice, inputs, with_wire);
  Simulator sim(design);
  for (int cycle = 0; cycle < random_cycles; ++cycle) {
    sim.set(design.in, inputs[cycle]);
    sim.tick();
    ASSERT_EQ(sim.get(design.out), expected[cycle]) << "cycle " << cycle << '\n'
                                                    << design.verilog();
  }
}

TEST(RandomPrograms, TakeTheCyclesThatTheRuleGives) {
  test::Dice dice(design_seed());
  for (int n = 0; n < 200 && !HasFailure(); ++n) {
    check_random_program(dice, false);
  }
}

TEST(RandomPrograms, NeverReadAnOldValueThroughAWire) {
  constexpr int programs = 50;
  test::Dice dice(design_seed());
  int refused = 0;
  for (int n = 0; n < programs && !HasFailure(); ++n) {
    try {
      check_random_program(dice, true);
    } catch (const DesignError& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr("'copy' still shows the old 'v0'"));
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, programs);
}

TEST(RandomDesigns, RunAlikeInCppIcarusAndVerilator) {
  test::Dice dice(design_seed());
  const std::vector<std::uint64_t> inputs = random_inputs(dice);
  std::vector<test::RandomDesign> designs;
  for (int n = 0; n < 32; ++n) {
    const std::string name = fmt::format("design{}", n);
    designs.push_back(n % 2 == 0 ? test::random_logic(name, dice)
                                 : test::random_program(name, dice, inputs).design);
  }
  const std::string expected = simulated_lines(designs, inputs);

  const ScratchDirectory scratch;
  const auto run = [&](const std::vector<std::string>& command) {
    const ProcessResult result = run_process(command, {.directory = scratch.path()});
    EXPECT_TRUE(result.ok()) << result.output.substr(0, 4000);
    return result.output;
  };
  write_file(scratch / "bench.v", bench_for(designs));
  write_file(scratch / "inputs.hex", fmt::format("{:016x}\n", fmt::join(inputs, "\n")));
  write_file(scratch / "clock.v", fmt::format("module clock; reg clk = 0; bench u (clk);\n"
                                              "initial repeat ({}) #1 clk = !clk; endmodule\n",
                                              2 * random_cycles));
  write_file(scratch / "clock.cpp",
             fmt::format("#include \"Vbench.h\"\nint main() {{ Vbench bench;\n"
                         "for (int n = 0; n < {}; ++n) {{ bench.clk = n % 2; bench.eval(); }} }}\n",
                         2 * random_cycles));

  run({"iverilog", "-g2005", "-o", "icarus", "clock.v", "bench.v"});
  expect_same_lines(run({"vvp", "-n", "icarus"}), expected, "Icarus");
  // Random comparisons can be constant. Any other warning, such as of a width or a latch, is fatal.
  run({"verilator", "--cc", "--exe", "--build", "--top-module", "bench", "-Wno-UNSIGNED",
       "-Wno-CMPCONST", "--output-split", "0", "-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0",
       "bench.v", "clock.cpp"});
  expect_same_lines(run({scratch / "obj_dir/Vbench"}), expected, "Verilator");
}

}  // namespace
}  // namespace ledtwin::hls
