#include "support/text.hpp"
#include "tests/cli/program.hpp"

namespace ledtwin::test {
namespace {

void expect_cosim_passes(const Words& arguments) {
  const ProcessResult result = ledtwin(Words{"cosim", "--jobs", "1"} + arguments);
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
  EXPECT_THAT(result.output, testing::ContainsRegex("[1-9][0-9]{3,} edges matched"));
}

TEST(Cosim, PassesForEveryChip) {
  expect_cosim_passes({"all"});
}

TEST(Cosim, PassesForChains) {
  expect_cosim_passes(
      {"all", "--chain", "4", "--scenario", "random", "--seed", "100", "--runs", "1"});
}

TEST(Cosim, AllMeansTheChipsThatHaveTheScenario) {
  const ProcessResult result = ledtwin({"cosim", "all", "--scenario", "spikes", "--runs", "1"});
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_THAT(result.output, testing::AllOf(HasSubstr("as1115"), testing::Not(HasSubstr("dm13g"))));
  EXPECT_THAT(refusal({"cosim", "all", "--scenario", "spokes"}), HasSubstr("spokes"));
}

TEST(Cosim, PassesForTheLongestChain) {
  expect_cosim_passes({"ma7219", "--chain", "256", "--scenario", "minimum-timing", "--runs", "1"});
}

TEST(Cosim, PassesWithBlockRamOnASlowClock) {
  expect_cosim_passes({"a8468", "--clock", "3MHz", "--block-ram"});
}

TEST(Cosim, PassesForTheAs1117OnItsSlowestClock) {
  expect_cosim_passes({"as1117", "--clock", "1.2MHz", "--block-ram"});
}

TEST(Cosim, PassesForTheAs1115OnItsSlowestClock) {
  expect_cosim_passes({"as1115", "--clock", "1.2MHz"});
}

TEST(Cosim, PassesForTheGeneratedChainWiring) {
  const ScratchDirectory scratch;
  for (const char* chip : {"ma7221", "as1117", "dm13g"}) {
    ASSERT_TRUE(ledtwin({"generate", chip, "--chain", "3", "-o", scratch / "chain.v"}).ok());
    expect_cosim_passes({chip, "--chain", "3", "--rtl", scratch / "chain.v", "--scenario", "random",
                         "--runs", "2"});
  }
}

TEST(Cosim, PassesForSampledClonesChainedPinToPin) {
  expect_cosim_passes({"a8468", "--front-end", "sampled", "--chain", "2", "--runs", "2"});
}

TEST(Cosim, PassesForASampledChainWithALongerFilter) {
  const ScratchDirectory scratch;
  const Words clone = {"ma7221", "--front-end", "sampled", "--clock", "70MHz", "--chain", "2"};
  ASSERT_TRUE(ledtwin(Words{"generate", "-o", scratch / "chain.v"} + clone).ok());
  expect_cosim_passes(clone +
                      Words{"--rtl", scratch / "chain.v", "--scenario", "random", "--runs", "2"});
}

// Without the majority vote, but with its delay, the clone would pass on a clean bus.
TEST(Cosim, ShowsSpikesToASampledClone) {
  const ScratchDirectory scratch;
  const Words clone = {"ma7219", "--front-end", "sampled"};
  const std::string verilog = ledtwin(Words{"generate", "-o", "-"} + clone).output;
  write_file(scratch / "unfiltered.v",
             replace_all(verilog, "? clk_mostly_low", "? clk_earlier[0]"));
  const Words rtl = clone + Words{"--rtl", scratch / "unfiltered.v", "--runs", "1", "--scenario"};
  expect_cosim_passes(rtl + Words{"fonts"});
  const ProcessResult result = ledtwin(Words{"cosim"} + rtl + Words{"minimum-timing"});
  EXPECT_EQ(result.status, 1) << result.errors;
  EXPECT_THAT(result.output, HasSubstr("--clock 12MHz --front-end sampled"));
}

TEST(Conform, JudgesASampledCloneAtTheRatesInItsHeader) {
  const ScratchDirectory scratch;
  const std::string file = scratch / "sampled.v";
  ASSERT_TRUE(
      ledtwin({"generate", "ma7221", "--front-end", "sampled", "--clock", "16MHz", "-o", file})
          .ok());
  const Words call = {"conform", file, "--chip", "ma7221", "--vcd-dir", scratch.path()};
  const ProcessResult result = ledtwin(call);
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
  EXPECT_THAT(result.output, HasSubstr("The bus is judged at 1.6 MHz"));
  EXPECT_EQ(ledtwin(call + Words{"--bus-clock", "10MHz", "--only", "clock-rate"}).status, 1);
}

TEST(Cosim, EachAs1115OfAChainHasItsOwnKeys) {
  const ScratchDirectory scratch;
  ASSERT_TRUE(ledtwin({"generate", "as1115", "--chain", "2", "-o", scratch / "chain.v"}).ok());
  expect_cosim_passes({"as1115", "--chain", "2", "--rtl", scratch / "chain.v", "--scenario", "keys",
                       "--runs", "1"});
}

TEST(Cosim, ASeedAlwaysGivesTheSameTraffic) {
  const Words call = {"cosim", "ma7219", "--scenario", "random", "--runs", "2", "--seed"};
  const std::string first = ledtwin(call + Words{"5"}).output;
  EXPECT_EQ(ledtwin(call + Words{"5", "--jobs", "1"}).output, first);
  EXPECT_NE(ledtwin(call + Words{"6"}).output, first);
}

struct Sabotage {
  std::string name;
  std::string chip;
  std::string right;
  std::string wrong;
  std::string pin;
};

void PrintTo(const Sabotage& sabotage, std::ostream* out) {
  *out << sabotage.name;
}

std::string broken_clone(const ScratchDirectory& scratch, const Sabotage& sabotage) {
  const std::string verilog = ledtwin({"generate", sabotage.chip, "-o", "-"}).output;
  EXPECT_NE(verilog.find(sabotage.right), std::string::npos) << sabotage.right;
  write_file(scratch / "broken <clone>.v", replace_all(verilog, sabotage.right, sabotage.wrong));
  return scratch / "broken <clone>.v";
}

class BrokenClone : public testing::TestWithParam<Sabotage> {};

INSTANTIATE_TEST_SUITE_P(
    Cosim, BrokenClone,
    testing::Values(
        Sabotage{"OneDuty", "ma7219", "last_step = 5'd19;", "last_step = 5'd20;", "seg["},
        Sabotage{"DoutHalfAClockEarly", "ma7219", "negedge clk or", "posedge clk or", "dout"},
        Sabotage{"NoStrobeDelay", "ma7219", "strobe_late = rose_q ^ fell_q", "strobe_late = strobe",
                 "seg["},
        Sabotage{"ClockNotGated", "ma7221", "else if (!cs_n || window_open) shift_q",
                 "else shift_q", "dout"},
        Sabotage{"WriteOutOfOrder", "a8468", "rose && toggle_q[1] == toggle_at_strobe_q", "1'b0",
                 "chip 0"},
        Sabotage{"NoSpikeFilter", "as1117", "bypass || patience[SAMPLES-1]", "1'b1", "sda_pull"},
        Sabotage{"KeyBReadsKeyA", "as1115", ".pin(!key_b)", ".pin(!key_a)", "Scenario keys"},
        Sabotage{"NoHysteresis", "dm13g", "(tripped && over_130c)", "1'b0", "out_n["}),
    [](const auto& each) { return each.param.name; });

TEST_P(BrokenClone, IsCaught) {
  const ScratchDirectory scratch;
  const ProcessResult result =
      ledtwin({"cosim", GetParam().chip, "--rtl", broken_clone(scratch, GetParam())});
  EXPECT_EQ(result.status, 1) << result.errors;
  EXPECT_THAT(result.output, HasSubstr(GetParam().pin));
}

TEST(Cosim, AMismatchSaysWhatHappenedAndHowToRepeatIt) {
  const ScratchDirectory scratch;
  const std::string clone =
      broken_clone(scratch, {"", "ma7219", "code_b = 7'h70;", "code_b = 7'h72;"});
  const ProcessResult result = ledtwin({"cosim", "ma7219", "--rtl", clone, "--junit",
                                        scratch / "report.xml", "--vcd", scratch / "waves.vcd"});
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(
      result.output,
      testing::ContainsRegex(
          "Mismatch at [0-9.]+ ms, chip 0 seg.1.: model seg = 0x[7F]0, clone seg = 0x[7F]2"));
  EXPECT_THAT(result.output, testing::ContainsRegex(
                                 "Last transactions:\n +[0-9.]+ .s  frame .[0-9A-F]{4}. 16 bits"));
  const Words again = {"cosim", "ma7219",     "--chain", "1",      "--clock", "12MHz",  "--rtl",
                       clone,   "--scenario", "fonts",   "--seed", "1",       "--runs", "1"};
  EXPECT_THAT(result.output, HasSubstr("Reproduce: ledtwin " + command_line(again)));

  const auto mismatch_line = [](const std::string& output) {
    const auto at = output.find("Mismatch");
    return output.substr(at, output.find('\n', at) - at);
  };
  EXPECT_EQ(mismatch_line(ledtwin(again).output), mismatch_line(result.output));
  EXPECT_THAT(
      read_file(scratch / "report.xml"),
      testing::AllOf(HasSubstr("<failure message=\"at "), HasSubstr("broken &lt;clone&gt;.v")));
  EXPECT_THAT(read_file(scratch / "waves.vcd"),
              testing::AllOf(HasSubstr("$scope module model"), HasSubstr("$scope module clone"),
                             HasSubstr("1110000 "), HasSubstr("1110010 ")));
}

TEST(Cosim, NamesWhatIsWrongWithAFile) {
  const ScratchDirectory scratch;
  write_file(scratch / "bad.v", "module ledtwin_ma7219(input sys_clk); wire wire; endmodule\n");
  EXPECT_THAT(refusal({"cosim", "ma7219", "--rtl", scratch / "bad.v"}), HasSubstr("bad.v:1:"));
  write_file(scratch / "bad.v",
             "module ledtwin_ma7219(input sys_clk, output [3:0] q); endmodule\n");
  EXPECT_THAT(refusal({"cosim", "ma7219", "--rtl", scratch / "bad.v"}),
              HasSubstr("input 'din'; its ports are: input sys_clk, output [3:0] q"));
}

}  // namespace
}  // namespace ledtwin::test
