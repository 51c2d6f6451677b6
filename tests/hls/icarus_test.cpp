// The test benches in tests/rtl check the clones against literal values in a second simulator,
// one that has X and orders the events of an instant in its own way.

#include "support/files.hpp"
#include "support/process.hpp"
#include "tests/helpers.hpp"
#include "tests/hls/clones.hpp"

namespace ledtwin::hls {
namespace {

std::string simulate(const std::string& bench, const std::string& chip, const CloneOptions& options,
                     const std::vector<std::string>& defines = {}) {
  const ScratchDirectory scratch;
  const Clone clone = test::generate(chip, options);
  write_file(scratch / "clone.v", clone.verilog);
  std::vector<std::string> command = {"iverilog",
                                      "-g2005",
                                      "-DCLONE=" + clone.top,
                                      "-DCLOCK_HZ=" + std::to_string(options.clock),
                                      "-o",
                                      scratch / "bench"};
  command.insert(command.end(), defines.begin(), defines.end());
  command.insert(command.end(), {test::source_path("tests/rtl") / bench, scratch / "clone.v"});
  const ProcessResult compiled = run_process(command);
  return compiled.ok() ? run_process({"vvp", "-n", scratch / "bench"}).output : compiled.output;
}

TEST(Icarus, Ma7219AtTheDatasheetsLimits) {
  EXPECT_EQ(simulate("spi_bench.v", "ma7219", {}, {"-DSTROBE=load", "-DDUTY_32NDS=15"}), "PASS\n");
}

TEST(Icarus, Ma7221AtTheDatasheetsLimits) {
  EXPECT_EQ(simulate("spi_bench.v", "ma7221", {}, {"-DSTROBE=cs_n", "-DDUTY_32NDS=16"}), "PASS\n");
}

TEST(Icarus, A8468AtTheDatasheetsLimits) {
  EXPECT_EQ(simulate("spi_bench.v", "a8468", {}, {"-DSTROBE=load", "-DDUTY_32NDS=15"}), "PASS\n");
}

TEST(Icarus, Ma7219OnAFractionalDivider) {
  EXPECT_EQ(
      simulate("spi_bench.v", "ma7219", {.clock = 2'000'000}, {"-DSTROBE=load", "-DDUTY_32NDS=15"}),
      "PASS\n");
}

TEST(Icarus, TheSpiBenchCanFail) {
  EXPECT_THAT(simulate("spi_bench.v", "ma7221", {}, {"-DSTROBE=cs_n", "-DDUTY_32NDS=15"}),
              testing::HasSubstr("FAIL"));
}

TEST(Icarus, As1115AtTheDatasheetsLimitsOnTwelveAndOnItsSlowestClock) {
  for (const Hertz clock : {12'000'000, 8'900'000}) {
    EXPECT_EQ(simulate("i2c_bench.v", "as1115", {.clock = clock, .bus_clock = 1'000'000},
                       {"-DAS1115", "-DHIGH_SPEED=0"}),
              "PASS\n")
        << clock;
  }
}

TEST(Icarus, As1117AtOneMegahertzOnTwelve) {
  EXPECT_EQ(simulate("i2c_bench.v", "as1117", {}, {"-DHIGH_SPEED=0"}), "PASS\n");
}

TEST(Icarus, As1117InHighSpeedModeOnFortyEight) {
  EXPECT_EQ(simulate("i2c_bench.v", "as1117", {.clock = 48'000'000}, {"-DHIGH_SPEED=1"}), "PASS\n");
}

TEST(Icarus, Dm13gAppliesItsGainAsPwm) {
  EXPECT_EQ(simulate("gain_pwm_bench.v", "dm13g", {.gain_pwm = true}, {"-DSTEP_CYCLES=1"}),
            "PASS\n");
  EXPECT_EQ(simulate("gain_pwm_bench.v", "dm13g", {.clock = 50'000'000, .gain_pwm = true},
                     {"-DSTEP_CYCLES=4"}),
            "PASS\n");
}

}  // namespace
}  // namespace ledtwin::hls
