#include "sim/capture/pin_match.hpp"
#include "tests/capture/generators.hpp"

namespace ledtwin::capture {
namespace {

const ReaderOptions ila_clock = {.sample_rate = 25'000'000};

std::string ila_csv(std::string_view probes, std::string_view radixes,
                    const std::vector<std::string>& rows) {
  std::string file = fmt::format("Sample in Buffer,Sample in Window,TRIGGER,{}\n", probes);
  file += radixes.empty() ? "" : fmt::format("Radix - UNSIGNED,UNSIGNED,UNSIGNED,{}\n", radixes);
  for (std::size_t n = 0; n < rows.size(); ++n) {
    file += fmt::format("{0},{0},{1},{2}\n", n, n == 0 ? 1 : 0, rows[n]);
  }
  return file;
}

std::string ila_vcd(std::string_view version, std::string_view marks, std::string_view changes) {
  return fmt::format(
      "$version {} $end $timescale 1ps $end $scope module dut $end\n"
      "$var reg 1 ! top_i/sck $end {} $upscope $end $enddefinitions $end\n{}",
      version, marks, changes);
}

const std::string ila_marks =
    "$var reg 1 t _TRIGGER $end $var reg 1 w _WINDOW $end $var reg 1 g _GAP $end";

TEST(Ila, NeedsItsClock) {
  for (const std::string& file :
       {ila_csv("top_i/sck", "HEX", {"0", "0", "1"}),
        ila_vcd("Vivado v2023.2", "$var reg 1 t _TRIGGER $end", "#0 0! #2 1!"),
        ila_vcd("OpenOCD", ila_marks, "#0 0! 1w 0g #2 1!")}) {
    EXPECT_THAT(refusal(file), HasSubstr("give the clock's rate, as in --sample-rate"));
    const Reading reading = read(file, ila_clock, {0});
    EXPECT_THAT(reading.names, testing::StartsWith("top_i.sck"));
    EXPECT_EQ(reading.changes, "0:0 80:1");
    EXPECT_EQ(reading.resolution, 40ns);
    EXPECT_EQ(reading.info.origin, Origin::LogicAnalyser);
    EXPECT_THAT(reading.notes, HasSubstr("the given 25 MHz"));
    EXPECT_EQ(read(file, {.time_unit = 10ns}, {0}).changes, "0:0 20:1");
  }
}

TEST(Ila, IsNotVivadosSimulator) {
  const Reading reading = read(ila_vcd("Vivado v2023.2", "", "#0 0! #2000 1!"));
  EXPECT_EQ(reading.changes, "0:0 2:1");
  EXPECT_EQ(reading.info.origin, Origin::Simulator);
}

TEST(Ila, DoesNotJoinWindows) {
  EXPECT_THAT(refusal(ila_csv("a", "HEX", {"0", "1"}) + "2,0,1,0\n", ila_clock),
              HasSubstr("line 5: a second window starts"));
  EXPECT_THAT(refusal(ila_vcd("Vivado", ila_marks, "#0 0! 1w #512 0w"), ila_clock),
              HasSubstr("a second window starts"));
  EXPECT_THAT(refusal(ila_csv("GAP,a", "", {"0,0", "1,0"}), ila_clock), HasSubstr("marks a gap"));
  EXPECT_THAT(refusal(ila_vcd("Vivado", ila_marks, "#0 0! 0g #9 1g"), ila_clock),
              HasSubstr("marks a gap"));
}

TEST(Ila, ReadsBusesOfAnyWidth) {
  EXPECT_EQ(names_and_changes(ila_csv("up[0:1],down[5:4]", "HEX,SIGNED", {"2,-1"}), ila_clock),
            "up[1], up[0], down[4], down[5] = 0:0111");
  // 2^70 + 1
  EXPECT_EQ(
      read(ila_csv("wide[71:0]", "UNSIGNED", {"1180591620717411303425"}), ila_clock, {0, 1, 70, 71})
          .changes,
      "0:1010");
  EXPECT_EQ(
      read(ila_csv("text[7:0],a", "ASCII,HEX", {"\"\"\",1", "\",\",0"}), ila_clock, {1, 8}).changes,
      "0:11 40:00");
}

TEST(Ila, RefusesAValueOnlyInASelectedProbe) {
  const std::string file = ila_csv("a,state[1:0]", "HEX,HEX", {"1,\"IDLE\""});
  EXPECT_EQ(read(file, ila_clock, {0}).changes, "0:1");
  EXPECT_THAT(refusal(file, ila_clock), HasSubstr("line 3: the probe 'state[1:0]' has 'IDLE'"));
  EXPECT_THAT(refusal(ila_csv("b[1:0]", "HEX", {"4"}), ila_clock),
              HasSubstr("no certain 2-bit value"));
  EXPECT_THAT(refusal(ila_csv("b[7:0]", "", {"10"}), ila_clock),
              HasSubstr("with its row of radixes"));
}

TEST(Ila, HasProbesThatPinsAreFoundAmong) {
  const Info info =
      read(ila_csv("cpu_i/spi/mosi_OBUF,cpu_i/probe0[1:0]", "", {"0,0"}), ila_clock).info;
  const std::vector<WantedPin> pins = {{"din", {"MOSI"}}, {"clk", {}}};
  const std::vector<std::string> assignment = {"clk=cpu_i/probe0[1]"};
  EXPECT_THAT(match_pins("capture", info, pins, assignment), testing::ElementsAre(0, 2));
}

std::string as_ila_csv(const Waveform& samples) {
  const int radix = pick(0, 4);
  std::vector<std::string> rows;
  for (const int sample : samples) {
    const int bus = pick(0, 31) << 3 | sample;
    rows.push_back(std::array{fmt::format("{:08b}", bus), fmt::format("{:03o}", bus),
                              fmt::format("{:02x}", bus), std::to_string(bus),
                              std::to_string(bus < 128 ? bus : bus - 256)}[radix]);
  }
  return through_a_spreadsheet(ila_csv(
      "top/bus[7:0]", std::array{"BINARY", "OCTAL", "HEX", "UNSIGNED", "SIGNED"}[radix], rows));
}

TEST(Property, AnIlasBusReadsBackInEveryRadix) {
  holds_always([] {
    const Waveform samples = random_waveform();
    const std::string file = as_ila_csv(samples);
    RC_ASSERT(read(file, ila_clock, {0, 1, 2}).changes == changes_of(samples));
    is_read_or_refused(damaged(file), ila_clock);
  });
}

}  // namespace
}  // namespace ledtwin::capture
