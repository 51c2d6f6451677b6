#include <array>

#include "tests/capture/fixtures.hpp"

namespace ledtwin::capture {
namespace {

TEST(Open, SaysWhyAFileCannotBeRead) {
  const ScratchDirectory scratch;
  EXPECT_THAT(test::error_of([&] { open(scratch / "no\x1B.vcd"); }),
              HasSubstr("no\\x1B.vcd: cannot read: No such file"));
  EXPECT_THAT(test::error_of([&] { open(scratch.path()); }), HasSubstr("Is a directory"));
  EXPECT_EQ(refusal(" \n"), "capture: the file is empty");
  EXPECT_THAT(refusal("\x28\xB5\x2F\xFD"), HasSubstr("unzstd"));
  EXPECT_THAT(refusal("<SALEAE>"), HasSubstr("export the raw data as CSV"));
  EXPECT_THAT(refusal("Dear diary"), HasSubstr("not a known kind of capture"));
  EXPECT_THAT(refusal("0,1", {.sample_rate = 0}), HasSubstr("--sample-rate must be"));
  EXPECT_THAT(refusal("0,1", {.time_unit = -1ns}), HasSubstr("--time-unit must be"));
}

TEST(Open, RefusesOptionsThatWouldDoNothing) {
  const std::string dump = "$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end\n";
  EXPECT_THAT(refusal(dump, {.thresholds = {"1.5"}}),
              HasSubstr("--threshold is for a CSV of volts"));
  EXPECT_THAT(refusal(dump, {.frame_gap = 1us}), HasSubstr("--frame-gap is for a table"));
  EXPECT_THAT(refusal(dump, {.address_bits = 9}), HasSubstr("--address-bits must be 7 or 8"));
}

TEST(Open, ReadsTextFromAPipe) {
  EXPECT_EQ(read_piped("Time [ns],a\n0,1\n5,0\n").changes, "0:1 5:0");
}

// The records' lengths are odd, so the buffer's end falls at every place within one.
TEST(Open, LosesNothingWhereItRefillsItsBuffer) {
  constexpr int records = 120'000;
  std::string dump = "$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end\n";
  std::string table = "Time [ns],a\r\n";
  for (int n = 0; n < records; ++n) {
    const std::string time = std::to_string(100'000'000 + n);
    const char level = n % 2 == 0 ? '0' : '1';
    dump.append("#").append(time).append("\r\nb").append(1, level).append(" !\n");
    table.append("0000").append(time).append(",").append(1, level).append("\r\n");
  }
  const ScratchDirectory scratch;
  for (const std::string& content :
       {dump, table, to_utf16(std::u16string(table.begin(), table.end()), false)}) {
    write_file(scratch / "long", content);
    const auto reader = open(scratch / "long");
    reader->select(std::array<std::size_t, 1>{0});
    int right = 0;
    double halfway = 0;
    for (Sample sample; reader->next(sample);) {
      right += sample.time == 100ms + right * 1ns && sample.levels == right % 2U ? 1 : 0;
      halfway = right == records / 2 ? reader->progress() : halfway;
    }
    EXPECT_EQ(right, records);
    EXPECT_NEAR(halfway, 0.5, 0.001);
  }
  write_file(scratch / "long", table + "?");
  const auto reader = open(scratch / "long");
  Sample sample;
  EXPECT_THAT(test::error_of([&] { reader->next(sample); }), HasSubstr("line 120002: "));
}

}  // namespace
}  // namespace ledtwin::capture
