#include <algorithm>
#include <cmath>
#include <random>

#include "sim/capture/pin_match.hpp"
#include "tests/capture/generators.hpp"

namespace ledtwin::capture {
namespace {

TEST(Volts, AreReadInEveryMakersLayout) {
  const std::string rows = "-1.0e-06,0.04,3.3\n-0.5e-06,3.28,3.3\n0,3.3,-0.02\n";
  for (const std::string& file : std::vector<std::string>{
           ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-2.0e-06,5.0e-07\n"
            "2,0.04,3.3,\n3,3.28,3.3,\n4,3.3,-0.02,\n"),
           "CH1V,CH2V,t0 =-1.0e-06, tInc = 5.0e-07,\n0.04,3.3,,\n3.28,3.3,,\n3.3,-0.02,,\n",
           "Time(s),CH1(V),CH2(V),t0 = -1e-06s, tInc = 5e-07\n" + rows,
           "X,CH1,CH2,\nSecond,Volt,Volt,\n" + rows,
           "X,CH1 (V),CH2 (V)\n" + rows,
           ",CH1,CH2\n" + rows,
           "Time(s),CH1V,CH2V\n" + rows,
           "Time [s],CH1,CH2\n" + rows,
           "in s,CH1 in V,CH2 in V\n" + rows,
           "Record Length,Analog:3\nSample Interval,5.0E-07\nSource,CH1,CH2\nSecond,Value,Value\n" +
               rows,
           "Record Length,Analog:3\nVertical Scale,CH1: 1.00,CH2: 1.00\nSecond,Volt,Volt\n" + rows,
           ("Record Length,3,,Source,CH1,CH2\nSample Interval,5e-7,,Second,Volt,Volt\n"
            "Vertical Unit,V,,-1e-6,0.04,3.3\n,,,-5e-7,3.28,3.3\n,,,0,3.3,-0.02\n"),
           "Model,MSO2024\nHorizontal Units,S\nVertical Scale,1,2\nLabel,,\nTIME,CH1,CH2\n" + rows,
           ("Horizontal Units,s,,Horizontal Units,s\n\nTIME,CH1,,TIME,CH2\n"
            "-1e-6,0.04,,-1e-6,3.3\n-5e-7,3.28,,-5e-7,3.3\n0,3.3,,0,-0.02\n"),
           ("\"Record Length\",3,\"Points\",-1e-6,0.04,,\"Record Length\",3,\"Points\",-1e-6,3.3,\n"
            "Source,CH1,,-5e-7,3.28,,Source,CH2,,-5e-7,3.3,\n,,,0,3.3,,,,,0,-0.02,\n"),
           ("Record Length,3,,-1e-6,0.04,3.3\n"
            "Sample Interval,5e-7,,-5e-7,3.28,3.3\n,,,0,3.3,-0.02\n"),
           "x-axis,CH1,CH2\nsecond,Volt,Volt\n-1.5E-06,,\n" + rows + "+500.0E-09,,\n",
           "Time;CH1;CH2\n(us);(mV);(V)\n\n-1,0;40;3,3\n-0,5;3280;3,3\n0;3300;-0,02\n",
       }) {
    EXPECT_EQ(names_and_changes(file), "CH1, CH2 = -1000:01 -500:11 0:10") << file;
  }
}

TEST(Volts, KeepTheNamesThatTheScopeGave) {
  const Reading reading =
      read("Horizontal Units,s\nLabel,DIN,\nTIME,CH2,CH4\n0,0,3.3\n1e-6,3.3,0\n");
  EXPECT_EQ(reading.names, "CH2 DIN, CH4");
  const std::vector<WantedPin> pins = {{"din", {}}, {"clk", {}}};
  const std::vector<std::string> assignments = {"din=CH2", "clk=CH4(V)"};
  EXPECT_THAT(match_pins("capture", reading.info, pins, assignments), testing::ElementsAre(0, 1));
  EXPECT_EQ(read("Record Length,2,,0,0.1\nSource,CH3,,1e-6,3.3\n").names, "CH3");
}

TEST(Volts, HaveNoTimeAxisThatGoesUnmentioned) {
  EXPECT_THAT(read("X,CH1\n0,0.1\n1e-6,3.3\n").notes, HasSubstr("taken as seconds"));
  const std::string counted = "X,CH1\n0,0.1\n1,3.3\n";
  EXPECT_THAT(refusal(counted), HasSubstr("states no unit"));
  EXPECT_EQ(read(counted, {.sample_rate = 1'000'000}).changes, "0:0 1000:1");
  EXPECT_THAT(refusal("Time,a\n0,0.1\n1e-6,3.3\n"), HasSubstr("states no unit"));

  const auto rigol = [](std::string_view step) {
    return fmt::format("X,CH1,Start,Increment\nSequence,Volt,0,{}\n0,0.1\n8,3.3\n", step);
  };
  EXPECT_EQ(read(rigol("1.25e-10")).changes, "0:0 1:1");
  EXPECT_EQ(read(rigol("1.25e-10")).resolution, Time(125));
  EXPECT_THAT(refusal(rigol("0")), HasSubstr("--sample-rate"));
  EXPECT_EQ(read(rigol("0"), {.sample_rate = 1'000'000}).changes, "0:0 8000:1");
  EXPECT_THAT(refusal("TIME,CH1,,TIME,CH2\n0,0.1,,1e-9,0.1\n1e-9,3.3,,2e-9,3.3\n"),
              HasSubstr("line 2: the channels' times differ"));
}

TEST(Volts, DoNotLoseADamagedFirstRow) {
  EXPECT_THAT(refusal("CH1V,CH2V,t0 = 0,tInc = 1e-9\nNaN,0.1\n3.3,3.3\n0.1,0.1\n"),
              HasSubstr("line 2: the channel 'CH1' has 'NaN'"));
  EXPECT_EQ(names_and_changes("Rec,2,,0,0.1\nSource,CH3,,1e-6,3.3\n"), "CH3 = 0:0 1000:1");
}

// A row for each nanosecond, and a column for each function of it.
std::string volts_file(int rows, const std::vector<std::function<double(int)>>& channels) {
  std::string file = "Time [ns]";
  for (std::size_t n = 0; n < channels.size(); ++n) {
    file += fmt::format(",CH{}", n + 1);
  }
  for (int row = 0; row < rows; ++row) {
    file += fmt::format("\n{}", row);
    for (const auto& volts : channels) {
      file += fmt::format(",{:.4g}", volts(row));
    }
  }
  return file;
}

double square_wave(int row) {
  return row / 100 % 2 * 5.0;
}

TEST(Volts, StateTheirThresholds) {
  const std::string file = volts_file(
      200, {square_wave, [](int row) { return square_wave(row) * 0.36; }, [](int) { return 3.3; }});
  const Reading reading = read(file);
  EXPECT_EQ(reading.changes, "0:001 100:111");
  EXPECT_EQ(reading.notes,
            "CH1 swings from 0.00 V to 5.00 V, so its threshold is 2.50 V: it rises at 3.50 V and "
            "falls at 1.50 V.\n"
            "CH2 swings from 0.00 V to 1.80 V, so its threshold is 0.90 V: it rises at 1.26 V and "
            "falls at 0.54 V.\n"
            "CH3 shows no logic swing around its 3.30 V, so it is read as always high; --threshold "
            "overrides that.");
  EXPECT_EQ(read_piped(file).changes, reading.changes);
}

TEST(Volts, TakeAGivenThreshold) {
  const std::string file =
      volts_file(200, {square_wave, [](int row) { return square_wave(row) / 10; }});
  EXPECT_EQ(read(file).changes, "0:00 100:10");
  EXPECT_EQ(read(file, {.thresholds = {"ch2=250 mV"}}).changes, "0:00 100:11");
  EXPECT_EQ(read(file, {.thresholds = {"CH2=0.25", "7V"}}).changes, "0:00 100:01");
  EXPECT_THAT(
      read(file, {.thresholds = {"1"}}).notes,
      HasSubstr("CH1 has the given threshold of 1.00 V: it rises at 1.50 V and falls at 0.50 V."));
  EXPECT_EQ(read("Time(s),CH1V\n0,0\n1e-9,0.3\n", {.thresholds = {"CH1=0.15"}}).changes, "0:0 1:1");
  EXPECT_THAT(refusal(file, {.thresholds = {"CH9=1"}}), HasSubstr("The channels are: CH1, CH2"));
  EXPECT_THAT(refusal(file, {.thresholds = {"CH1=high"}}),
              HasSubstr("write it as VOLTS or CHANNEL=VOLTS"));
  EXPECT_THAT(refusal(file, {.thresholds = {"1", "2"}}), HasSubstr("given twice"));
  EXPECT_EQ(read("Time [ns],counts\n0,30\n1,990\n", {.thresholds = {"512"}}).changes, "0:0 1:1");
}

TEST(Volts, MakeNoTrafficOfInterference) {
  std::mt19937 random(7219);
  const auto noise = [&](double size) {
    return size * (static_cast<double>(random() % 2001) / 1000 - 1);
  };
  const std::string file = volts_file(2000, {square_wave, [&](int) { return noise(1.5); },
                                             [&](int) { return 4.8 + noise(0.5) + noise(0.5); },
                                             [](int row) { return 2 * std::sin(row / 50.0); },
                                             [](int row) { return row % 100 == 0 ? 1.2 : 0.01; },
                                             [](int row) { return row % 100 == 0 ? 3.0 : 5.01; }});
  EXPECT_EQ(read(file, {}, {1, 2, 3, 4, 5}).changes, "0:01001");
}

TEST(Volts, MakeOneEdgeOfSeveralCrossings) {
  // A ramp of 50 rows under 0.6 V of ripple, and a step that rings back past the middle.
  const auto slow = [](int row) {
    return std::clamp((row - 100) / 10.0, 0.0, 5.0) + (row % 2 == 0 ? 0.3 : -0.3);
  };
  const auto ringing = [](int row) {
    return row < 100 ? 0 : 5 - 5 * std::exp((100 - row) / 16.0) * std::cos((row - 100) * 0.7);
  };
  const std::string file = volts_file(600, {slow, ringing});
  EXPECT_EQ(read(file, {}, {0}).samples.size(), 2);
  EXPECT_EQ(read(file, {}, {1}).samples.size(), 2);
}

TEST(Volts, KeepOnePulseInALongRecord) {
  std::mt19937 random(7219);
  const auto strobe = [&](int row) {
    return (row == 14'000 ? 3.3 : 0) + static_cast<double>(random() % 600) / 1000;
  };
  const auto late = [](int row) { return row < 12'000 ? 0 : 3.3; };
  const auto spiked = [](int row) { return row == 13'000 ? 9.9e37 : (row < 11'000 ? 0 : 3.3); };
  EXPECT_EQ(read(volts_file(15'000, {strobe, late, spiked})).changes,
            "0:000 11000:001 12000:011 14000:111 14001:011");
}

TEST(Volts, MayStandBesideLevels) {
  const std::string file = "Time [ns],a,A0\n0,1,0.02\n1,0,4.9\n";
  EXPECT_EQ(read(file).changes, "0:10 1:01");
  EXPECT_EQ(read(file, {}, {0}).notes, "");
  EXPECT_THAT(refusal(file + "2,0,oops\n"),
              HasSubstr("line 4: the channel 'A0' has 'oops' where a voltage"));
}

// Each sample of the waveform becomes 40 rows, with noise, and edges that are slow or ring.
std::string as_scope_csv(const Waveform& samples) {
  std::mt19937 random(pick(0, 1'000'000));
  const double supply = std::array{1.8, 3.3, 5.0}[pick(0, 2)];
  const double noise = supply * pick(0, 8) / 100;
  const double settling = pick(10, 60) / 10.0;
  const double ringing = settling < 2.5 ? pick(0, 12) / 10.0 : 0;
  std::string file = "X,a,b,c,Start,Increment,\nSequence,Volt,Volt,Volt,0,1e-9\n";
  for (std::size_t row = 0; row < samples.size() * period_ns; ++row) {
    const std::size_t n = row / period_ns;
    const auto since = static_cast<double>(row % period_ns);
    const double unsettled = std::exp(-since / settling) * std::cos(since * ringing);
    file += std::to_string(row);
    for (int channel = 0; channel < 3; ++channel) {
      const int now = samples[n] >> channel & 1;
      const int before = samples[n == 0 ? 0 : n - 1] >> channel & 1;
      file += fmt::format(",{:.2e}", supply * (now + (before - now) * unsettled) +
                                         noise * (static_cast<double>(random() % 201) / 100 - 1));
    }
    file += ",\n";
  }
  return file;
}

TEST(Property, ImperfectEdgesReadBackOnceEach) {
  holds_always([] {
    Waveform samples(pick(2, 12));
    std::generate(samples.begin(), samples.end(), [] { return pick(0, 7); });
    const std::string file = as_scope_csv(samples);
    const Reading reading = read(file);
    for (int channel = 0; channel < 3; ++channel) {
      // Each level, and the period of the waveform in which it starts.
      std::vector<std::pair<std::int64_t, int>> written;
      std::vector<std::pair<std::int64_t, int>> found;
      const auto add = [&](auto& levels, std::int64_t period, unsigned sample) {
        if (const int level = static_cast<int>(sample >> channel & 1);
            levels.empty() || levels.back().second != level) {
          levels.emplace_back(period, level);
        }
      };
      for (std::size_t n = 0; n < samples.size(); ++n) {
        add(written, static_cast<std::int64_t>(n), samples[n]);
      }
      for (const Sample& sample : reading.samples) {
        add(found, sample.time / (period_ns * 1ns), sample.levels);
      }
      RC_ASSERT(found == written);
    }
    is_read_or_refused(damaged(file));
  });
}

}  // namespace
}  // namespace ledtwin::capture
