#include "tests/capture/fixtures.hpp"

namespace ledtwin::capture {
namespace {

std::string dsview_file(std::string_view keys, ZipMembers members) {
  members.emplace_back("header",
                       fmt::format("[version]\nversion = 2\n[header]\ndriver = DSLogic\n{}", keys));
  return zipped(members, false);
}

const std::string dsview_keys = "samplerate = 1 GHz\ntotal blocks = 2\nprobe0 = a\nprobe5 = b\n";
const ZipMembers dsview_blocks = {
    {"L-5/1", "\xFF"}, {"L-5/0", "\x80"}, {"L-0/0", "\x03"}, {"L-0/1", "\xF0"}};

TEST(Dsview, ReadsTheLowestBitFirst) {
  const Reading reading = read(dsview_file(dsview_keys + "total samples = 14\n", dsview_blocks));
  EXPECT_EQ(reading.info.format, "DSView session");
  EXPECT_EQ(reading.names + " = " + reading.changes, "a, b = 0:10 2:00 7:01 12:11");
  EXPECT_EQ(reading.end, 14ns);
  EXPECT_EQ(reading.resolution, 1ns);
}

TEST(Dsview, ReadsAcrossItsBuffers) {
  const std::string low(1 << 15, '\0');
  EXPECT_EQ(read(dsview_file("samplerate = 1 GHz\nprobe0 = a\n", {{"L-0/0", low + "\x01" + low}}))
                .changes,
            "0:0 262144:1 262145:0");
}

TEST(Dsview, SaysWhenItHoldsFewerSamplesThanItStates) {
  const Reading reading = read(dsview_file(dsview_keys + "total samples = 100\n", dsview_blocks));
  EXPECT_EQ(reading.end, 16ns);
  EXPECT_EQ(reading.notes, "The header states 100 samples, and the file holds 16.");
}

TEST(Dsview, SaysWhyItCannotBeRead) {
  const auto without = [](std::size_t count) {
    return ZipMembers(dsview_blocks.begin() + static_cast<std::ptrdiff_t>(count),
                      dsview_blocks.end());
  };
  EXPECT_THAT(refusal(dsview_file(dsview_keys, without(1))), HasSubstr("'L-5/1' is missing"));
  EXPECT_THAT(refusal(dsview_file(dsview_keys, without(2))),
              HasSubstr("names 2 channels, and 1 have samples"));
  EXPECT_THAT(refusal(dsview_file("probe0 = a\n", without(2))), HasSubstr("--sample-rate"));
  EXPECT_THAT(refusal(dsview_file("probe0 = a\nprobe1 = b\n", {{"L-0/0", "1"}, {"L-1/0", "12"}})),
              HasSubstr("differ in length"));
  EXPECT_THAT(refusal(dsview_file("device mode = 1\n", {{"O-0/0", "1"}})),
              HasSubstr("oscilloscope or acquisition mode"));
  EXPECT_THAT(refusal(dsview_file("", {{"data", "1"}})), HasSubstr("an early DSView"));
  const std::string file = dsview_file("samplerate = 1 GHz\ntotal samples = 8\nprobe0 = a\n",
                                       {{"L-0/0", "sample" + std::string(1 << 16, '0')}});
  EXPECT_THAT(refusal(replace_all(file, "sample0", "simple0")), HasSubstr("corrupt: CRC"));
}

}  // namespace
}  // namespace ledtwin::capture
