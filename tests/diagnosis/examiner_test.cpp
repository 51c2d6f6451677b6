// How the examiner puts findings, hints and waivers together.

#include <gmock/gmock.h>

#include "sim/chips/registry.hpp"
#include "tests/diagnosis/diagnose.hpp"

namespace ledtwin::test {
namespace {

struct FrameShape {
  int bits = 16;
  int select_lead = 1000;  // from the strobe's fall to the first clock
  int data_lag = -500;     // from a clock's rise to its bit
};

Planted three_wire_host(const std::vector<std::uint32_t>& frames, FrameShape shape) {
  enum { Din, Clk, Strobe };
  Planted host{.wave = {.lines = {{{0, false}}, {{0, false}}, {{0, true}}}, .now = 1000}};
  for (const std::uint32_t frame : frames) {
    host.wave.set(Strobe, false);
    host.wave.now += shape.select_lead;
    for (int bit = shape.bits - 1; bit >= 0; --bit) {
      host.wave.set(Din, (frame >> bit & 1) != 0, shape.data_lag);
      host.wave.set(Clk, true);
      host.wave.set(Clk, false, 500);
      host.wave.now += 1000;
    }
    host.wave.set(Strobe, true);
    host.wave.now += 1000;
  }
  return host;
}

sim::Finding by_rule(const std::vector<sim::Finding>& findings, const std::string& rule) {
  const auto found = std::ranges::find(findings, rule, &sim::Finding::rule);
  EXPECT_NE(found, findings.end()) << rule;
  return found == findings.end() ? sim::Finding{} : *found;
}

TEST(Examiner, AWaivedCauseLeavesTheHintsStanding) {
  const Planted host =
      three_wire_host({0x0A1F0A1F, 0x01550155, 0x0B000B00, 0x0C010C01}, {.bits = 32});
  const sim::Chip& chip = sim::find_chip("ma7219");
  EXPECT_THAT(diagnose(chip, host).hints, testing::IsEmpty());

  const sim::Diagnosis waived = diagnose(chip, host, {"long-frame"});
  EXPECT_THAT(waived.findings, testing::IsEmpty());
  EXPECT_TRUE(sim::has_rule(waived.hints, "long-frame"));
  EXPECT_TRUE(sim::has_rule(waived.hints, "value-out-of-range"));
}

TEST(Examiner, NeverLitDoesNotCallWaivedFramesWhole) {
  const sim::Chip& chip = sim::find_chip("ma7219");
  const std::vector<std::uint32_t> set_up = {0x0A01, 0x0A02, 0x0A03};
  const auto hints_for = [&](int bits) {
    return diagnose(chip, three_wire_host(set_up, {.bits = bits}), {"long-frame"}).hints;
  };
  EXPECT_THAT(by_rule(hints_for(16), "never-lit").message, testing::HasSubstr("arrive whole"));
  EXPECT_EQ(by_rule(hints_for(19), "never-lit").message,
            "Nothing ever lights, perhaps because of what was waived: long-frame.");
}

// Undoing SPI mode 1 moves no edge, so the timing that it mends was part of the mistake.
TEST(Examiner, TimingFollowsFromAnInversionWhateverItsRule) {
  const Planted host = three_wire_host({0x0F00, 0x0900, 0x0A08, 0x0B01, 0x0155, 0x0233, 0x0C01},
                                       {.select_lead = 10, .data_lag = 5});
  const sim::Diagnosis diagnosis = diagnose(sim::find_chip("ma7221"), host);
  EXPECT_EQ(diagnosis.cause.value_or(sim::Cause{}).finding.rule, "data-on-clock-edge");
  EXPECT_TRUE(by_rule(diagnosis.findings, "timing").follows_from_cause);
}

}  // namespace
}  // namespace ledtwin::test
