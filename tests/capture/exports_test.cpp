#include "tests/capture/decode.hpp"

namespace ledtwin::capture {
namespace {

// Exports in the layouts of real tools. They are no part of the project, and may lie beside it.
class Exports : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(path_of(""))) {
      GTEST_SKIP() << "../shared/faults/captures is absent";
    }
  }

  static std::filesystem::path path_of(std::string_view name) {
    return test::source_path("../shared/faults/captures") / name;
  }

  static std::string frames_of(std::string_view name, const ReaderOptions& options = {}) {
    return decode_spi(read_path(path_of(name), options, {0, 1, 2}).samples);
  }
};

TEST_F(Exports, AllHoldTheSameFrames) {
  const std::string frames = frames_of("good.vcd");
  EXPECT_THAT(frames, testing::EndsWith("[017F][02C3][0374][0479][05A7][0662][07CA][0836]"));
  for (const std::string_view name :
       {"saleae1_spi.csv", "saleae2_table.csv", "saleae2_iso_times.csv", "scanastudio.csv",
        "rigol_volts.csv"}) {
    EXPECT_EQ(frames_of(name), frames) << name;
  }
  EXPECT_EQ(frames_of("vivado_ila.csv", {.sample_rate = 4'000'000}), frames);
}

TEST_F(Exports, KeepTheTimesOfTheirEdges) {
  const std::string changes = read_path(path_of("good.vcd")).changes;
  EXPECT_EQ(read_path(path_of("saleae2_iso_times.csv")).changes, changes);
  EXPECT_EQ(read_path(path_of("scanastudio.csv"), {.sample_rate = 4'000'000}).changes, changes);
  EXPECT_EQ(read_path(path_of("vivado_ila.csv"), {.sample_rate = 4'000'000}).changes, changes);
}

TEST_F(Exports, IncludeARealDsviewSession) {
  const Reading clock = read_path(path_of("dsview.dsl"), {}, {1});
  EXPECT_EQ(clock.names, "MOSI, Clk, nReset, nCS, Busy, D/nC, nEnable");
  std::vector<Time> rises;
  for (const Sample& sample : std::span(clock.samples).subspan(1)) {
    if (sample.levels == 1) {
      rises.push_back(sample.time);
    }
  }
  ASSERT_EQ(rises.size(), 56);
  EXPECT_EQ(rises.front(), 300'101 * 100ns);
}

}  // namespace
}  // namespace ledtwin::capture
