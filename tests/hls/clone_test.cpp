#include "hls/parts/oscillator.hpp"
#include "hls/parts/sampled_spi.hpp"
#include "hls/sampled_header.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/text.hpp"
#include "tests/helpers.hpp"
#include "tests/hls/clones.hpp"

namespace ledtwin::hls {
namespace {

using test::error_of;
using test::generate;
using testing::Contains;
using testing::HasSubstr;

void expect_accepted_silently(const std::vector<std::string>& command) {
  const ProcessResult result = run_process(command);
  EXPECT_TRUE(result.ok()) << command_line(command);
  // Newer Verilators always end with their statistics.
  EXPECT_EQ(result.output.substr(0, result.output.find("- V e r i l a t i o n")), "")
      << command_line(command);
}

class EachClone : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Chips, EachClone, testing::ValuesIn(test::clone_names()),
                         [](const auto& each) { return each.param; });

TEST_P(EachClone, IsNotStaleInTheRepository) {
  const Clone clone = generate(GetParam());
  EXPECT_TRUE(read_file(test::source_path("rtl/generated") / (clone.top + ".v")) == clone.verilog)
      << "rtl/generated is stale; run scripts/regenerate";
}

TEST_P(EachClone, IsCleanInVerilatorIcarusAndYosys) {
  const bool digits = GetParam() != "dm13g";
  const bool i2c = GetParam().starts_with("as111");
  std::vector<CloneOptions> variants = {
      {},
      {.clock = i2c ? 1'200'000 : 1'000'000, .chain = 2, .bus_clock = 100'000, .gain_pwm = !digits},
      {.clock = 200'000'000, .chain = i2c ? 4 : 17, .block_ram = digits, .gain_pwm = !digits}};
  if (digits && !i2c) {
    const Hertz clock = GetParam() == "ma7221" ? 200'000'000 : 48'000'000;
    variants.push_back({.clock = clock, .chain = 2, .front_end = FrontEnd::Sampled});
  }
  const ScratchDirectory scratch;
  const std::string file = scratch / "any name.v";
  for (const CloneOptions& options : variants) {
    const Clone clone = generate(GetParam(), options);
    write_file(file, clone.verilog);
    expect_accepted_silently({"verilator", "--lint-only", "-Wall", file});
    expect_accepted_silently({"iverilog", "-g2005", "-Wall", "-o", scratch / "compiled", file});
    expect_accepted_silently(
        {"yosys", "-q", "-p",
         "hierarchy -check -top " + clone.top + "; proc; flatten; check -assert", file});
    for (const auto line : split(clone.verilog, '\n')) {
      EXPECT_LE(line.size(), 100U) << line;
    }
  }
}

// Some iCE40 tools swap the clock polarities of a RAM's two ports.
TEST_P(EachClone, UsesOnlyTheRisingEdgeOfItsSystemClock) {
  EXPECT_THAT(generate(GetParam(), {.block_ram = GetParam() != "dm13g"}).verilog,
              testing::Not(HasSubstr("negedge sys_clk")));
}

TEST(Clones, TheLongestChainIsCleanToo) {
  const ScratchDirectory scratch;
  const Clone clone = generate("ma7221", {.chain = 256});
  EXPECT_THAT(clone.verilog, HasSubstr("output wire [2047:0] dig_n"));
  write_file(scratch / "chain.v", clone.verilog);
  expect_accepted_silently({"verilator", "--lint-only", "-Wall", scratch / "chain.v"});
}

TEST(Clones, CanShareOneDesign) {
  const ScratchDirectory scratch;
  std::vector<std::string> command = {"iverilog", "-g2005", "-o", scratch / "compiled"};
  for (const auto& file : std::filesystem::directory_iterator(test::source_path("rtl/generated"))) {
    command.push_back(file.path());
  }
  expect_accepted_silently(command);
}

TEST(Clones, ShareNothingWithTheModels) {
  const auto expect_no_mention = [](const char* folder, const char* other) {
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(test::source_path(folder))) {
      const std::string text = file.is_regular_file() ? read_file(file) : "";
      for (const auto line : split(text, '\n')) {
        EXPECT_FALSE(line.find("include") == 1 && line.find(other) != std::string_view::npos)
            << file << ": " << line;
      }
    }
  };
  expect_no_mention("hls", "refmodel");
  expect_no_mention("hls", "sim/");
  expect_no_mention("refmodel", "hls/");
  expect_no_mention("refmodel", "support/");
}

TEST(Divider, IsWithinOnePercentAtEveryClock) {
  for (Hertz clock = 1'000'000; clock <= 200'000'000; clock += clock / 500 + 1) {
    for (const Hertz rate : {204'800, 112'000}) {
      const Divider divider = choose_divider(clock, rate);
      const Hertz error = std::abs(clock * divider.steps - rate * divider.cycles);
      ASSERT_LE(100 * error, rate * divider.cycles) << clock;
    }
  }
  EXPECT_EQ(choose_divider(12'000'000, 204'800).cycles, 59);
  EXPECT_EQ(choose_divider(2'000'000, 204'800).steps, 4);
}

TEST(Refusals, NameTheLimitAndTheWayOut) {
  const auto refusal = [](const char* chip, const CloneOptions& options) {
    return error_of([&] { generate(chip, options); });
  };
  EXPECT_THAT(refusal("ma7219", {.clock = 999'999}), HasSubstr("from 1 MHz to 200 MHz"));
  EXPECT_THAT(refusal("dm13g", {.clock = 200'000'001}), HasSubstr("from 1 MHz to 200 MHz"));
  EXPECT_THAT(refusal("ma7219", {.clock = 1'000'000}), HasSubstr("at least 1.875 MHz"));
  EXPECT_THAT(refusal("ma7219", {.clock = 1'000'000}), HasSubstr("--bus-clock 5333kHz"));
  EXPECT_EQ(generate("ma7219", {.clock = 1'000'000, .bus_clock = 5'333'000}).top, "ledtwin_ma7219");
  EXPECT_THAT(refusal("ma7219", {.chain = 257}), HasSubstr("1 to 256 chips"));
  EXPECT_THAT(refusal("as1117", {.chain = 5}), HasSubstr("1 to 4 chips"));
  EXPECT_THAT(refusal("as1117", {.clock = 1'000'000}), HasSubstr("at least 1.2 MHz"));
  EXPECT_THAT(refusal("as1117", {.bus_clock = 3'400'000}), HasSubstr("at least 42.9 MHz"));
  EXPECT_THAT(refusal("as1115", {.chain = 5}), HasSubstr("1 to 4 chips"));
  EXPECT_THAT(refusal("as1115", {.clock = 48'000'000, .bus_clock = 1'000'001}),
              HasSubstr("for as1115 it must be from 1 kHz to 1 MHz"));
  EXPECT_THAT(refusal("as1115", {.clock = 8'000'000, .bus_clock = 1'000'000}),
              HasSubstr("as1115 needs at least 8.9 MHz"));
  EXPECT_THAT(refusal("a8468", {.bus_clock = 11'000'000}), HasSubstr("to 10 MHz"));
  EXPECT_THAT(refusal("dm13g", {.block_ram = true}), HasSubstr("no digit memory"));
  EXPECT_THAT(refusal("ma7221", {.gain_pwm = true}), HasSubstr("no gain register"));
}

CloneOptions sampled_at(Hertz clock, std::optional<Hertz> bus_clock = {}) {
  return {.clock = clock, .bus_clock = bus_clock, .front_end = FrontEnd::Sampled};
}

TEST(SampledClone, HasOneClockAndTheSamePorts) {
  const auto ports = [](const std::string& verilog) {
    const std::size_t start = verilog.find("\nmodule ");
    return verilog.substr(start, verilog.find(");", start) - start);
  };
  for (const char* chip : {"ma7219", "ma7221", "a8468"}) {
    const std::string verilog = generate(chip, sampled_at(48'000'000)).verilog;
    EXPECT_EQ(ports(verilog), ports(generate(chip).verilog));
    EXPECT_THAT(replace_all(verilog, "@(posedge sys_clk)", ""),
                testing::Not(testing::ContainsRegex("posedge|negedge")));
  }
}

TEST(SampledClone, StatesItsLimits) {
  const Clone clone = generate("ma7221", sampled_at(48'000'000));
  EXPECT_EQ(clone.timing.bus_clock, 4'800'000);
  for (const char* limit :
       {"Spikes of up to 20 ns", "high and low for 105 ns", "set-up of 42 (84) ns",
        "hold of 0 (21) ns", "CS must fall 0 (42) ns", "fall within 63 (84) ns"}) {
    EXPECT_THAT(clone.notes, Contains(HasSubstr(limit)));
    EXPECT_THAT(clone.verilog, HasSubstr(limit));
  }
  const StatedRates stated = find_sampled_rates(clone.verilog, clone.top).value_or(StatedRates{});
  EXPECT_EQ(stated.clock, 48'000'000);
  EXPECT_EQ(stated.bus_clock, 4'800'000);
  EXPECT_FALSE(find_sampled_rates(clone.verilog, "a_wrapper"));
  EXPECT_FALSE(find_sampled_rates(generate("ma7221").verilog, clone.top));
}

TEST(SampledClone, IgnoresFifteenNanosecondsAtEveryClock) {
  for (Hertz clock = 1'000'000; clock <= 200'000'000; clock += 100'000) {
    ASSERT_GT(sampled_bus_limits(clock).spike * Hertz{1'000'000'000}, 15 * clock);
  }
}

TEST(SampledClone, RefusesABusThatItCannotSample) {
  const auto refusal = [](const char* chip, const CloneOptions& options) {
    return error_of([&] { generate(chip, options); });
  };
  EXPECT_THAT(refusal("ma7219", sampled_at(12'000'000, 4'000'000)),
              HasSubstr("a clock of 40 MHz, or pass --bus-clock 1200kHz"));
  EXPECT_EQ(generate("ma7219", sampled_at(40'000'000, 4'000'000)).timing.bus_clock, 4'000'000);
  EXPECT_THAT(refusal("ma7219", sampled_at(8'000'000)), HasSubstr("a 1 MHz bus"));
  EXPECT_THAT(refusal("a8468", sampled_at(48'000'000, 10'000'000)),
              HasSubstr("--front-end direct"));
  EXPECT_THAT(refusal("dm13g", sampled_at(48'000'000)), HasSubstr("only one front end"));
}

TEST(As1117Clone, SaysWhichBusSpeedsItsClockSupports) {
  EXPECT_THAT(generate("as1117").notes,
              Contains(HasSubstr("supported: 100 kHz, 400 kHz, 1 MHz. 3.4 MHz needs")));
  EXPECT_THAT(generate("as1117", {.clock = 48'000'000}).notes,
              Contains("I2C bus speeds supported: 100 kHz, 400 kHz, 1 MHz, 3.4 MHz."));
}

TEST(As1115Clone, NeverClaimsABusAboveOneMegahertz) {
  for (const Hertz clock : {12'000'000, 48'000'000, 200'000'000}) {
    const Clone clone = generate("as1115", {.clock = clock});
    EXPECT_EQ(clone.timing.bus_clock, 1'000'000);
    EXPECT_THAT(clone.notes, Contains("I2C bus speeds supported: 100 kHz, 400 kHz, 1 MHz."));
  }
  EXPECT_EQ(generate("as1115", {.clock = 8'000'000}).timing.bus_clock, 400'000);
}

TEST(As1115Clone, GivesEachChipOfAChainItsOwnKeysAndHasNoResetPin) {
  const std::string verilog = generate("as1115", {.chain = 3}).verilog;
  EXPECT_THAT(verilog, HasSubstr("input  wire [2:0] key_a,"));
  EXPECT_THAT(verilog, HasSubstr("input  wire [2:0] key_b,"));
  EXPECT_THAT(verilog, testing::Not(HasSubstr("reset_n")));
}

}  // namespace
}  // namespace ledtwin::hls
