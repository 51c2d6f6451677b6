#include <array>

#include "sim/capture/time_grid.hpp"
#include "tests/capture/generators.hpp"

namespace ledtwin::capture {
namespace {

std::string as_vcd(const Waveform& samples) {
  const std::array<std::pair<const char*, std::int64_t>, 3> scales = {
      {{"1ns", 1}, {"100 ps", 10}, {"\n1\nfs\n", 1'000'000}}};
  const auto scale = scales[pick(0, 2)];
  const char* blank = std::array{" ", "\n", "\r\n"}[pick(0, 2)];
  const bool vector = pick(0, 1) == 1;
  return fmt::format("$timescale {} $end {} $enddefinitions $end\n", scale.first,
                     vector ? "$var wire 3 abc bus [2:0] $end"
                            : "$var wire 1 ! a $end $var wire 1 #1 b $end $var wire 1 $ c $end") +
         each_change(samples, [&](int time, int sample) {
           const std::string values = vector
                                          ? fmt::format("b{:b} abc", sample)
                                          : fmt::format("{1}!{0}{2}#1{0}b{3} $", blank, sample & 1,
                                                        sample >> 1 & 1, sample >> 2);
           return fmt::format("#{1}{0}{2}{0}", blank, time * scale.second, values);
         });
}

std::string as_sigrok_session(const Waveform& samples) {
  const int unit = pick(1, 9);
  const std::array bits = {pick(0, 2), pick(3, 5), pick(6, 8 * unit - 1)};
  const auto unnamed = static_cast<char>(pick(0, 255));
  std::string data;
  for (const int sample : samples) {
    std::string bytes(unit, data.size() / unit % 3 == 0 ? unnamed : '\0');
    for (int n = 0; n < 3; ++n) {
      char& byte = bytes[bits[n] / 8];
      byte = static_cast<char>((byte & ~(1 << bits[n] % 8)) | (sample >> n & 1) << bits[n] % 8);
    }
    data += bytes;
  }
  ZipMembers members = {
      {"metadata", fmt::format("[device 1]\ncapturefile=logic-1\nsamplerate=25 MHz\nunitsize={}\n"
                               "probe{}=a\nprobe{}=b\nprobe{}=c\n",
                               unit, bits[0] + 1, bits[1] + 1, bits[2] + 1)}};
  const std::size_t chunk = data.size() / pick(1, 12) + 1;
  for (std::size_t at = 0; at < data.size(); at += chunk) {
    members.emplace_back(fmt::format("logic-1-{}", members.size()), data.substr(at, chunk));
  }
  return zipped(members, pick(0, 1) == 1);
}

std::string as_saleae_csv(const Waveform& samples) {
  const bool scientific = pick(0, 1) == 1;
  return through_a_spreadsheet("Time [s],a,b,c\n" + each_change(samples, [&](int time, int sample) {
                                 return (scientific ? fmt::format("{:.6E},", time * 1e-9)
                                                    : fmt::format("{:.9f},", time * 1e-9)) +
                                        levels_of(sample, ",") + "\n";
                               }));
}

std::string as_sigrok_csv(const Waveform& samples) {
  std::string text = "; Channels (3/8): a, b, c\n; Samplerate: 25.0 MHz\n";
  text += pick(0, 1) == 1 ? "logic,logic,logic\n" : "";
  for (const int sample : samples) {
    text += levels_of(sample, ",") + "\n";
  }
  return through_a_spreadsheet(text);
}

// From shortly before the midnight that ends a year.
std::string as_wall_clock_csv(const Waveform& samples) {
  const int before_midnight = pick(1, 5000);
  const bool dated = pick(0, 1) == 1;
  const char* zone = std::array{"", "Z", "+00:00", "-0530"}[pick(0, 3)];
  return through_a_spreadsheet(
      "Time [s],a,b,c\n" + each_change(samples, [&](int time, int sample) {
        const int late = time - before_midnight;
        return fmt::format("{}{}.{:09}{},{}\n",
                           !dated ? "" : (late < 0 ? "2027-12-31T" : "2028-01-01T"),
                           late < 0 ? "23:59:59" : "00:00:00",
                           late < 0 ? late + 1'000'000'000 : late, zone, levels_of(sample, ","));
      }));
}

std::string as_scanastudio_csv(const Waveform& samples) {
  return "Times;a;b;c\n" + each_change(samples, [](int time, int sample) {
           const std::array forms = {
               fmt::format("{} ns", time),
               fmt::format("{}.{:03} \u00B5s", time / 1000, time % 1000),
               fmt::format("0.{:03} {:03} ms", time / 1000, time % 1000),
               fmt::format("0,000\u00A0{:03}\u00A0{:03} s", time / 1000, time % 1000)};
           return forms[pick(0, 3)] + ";" + levels_of(sample, ";") + "\n";
         });
}

std::string as_dsview_session(const Waveform& samples) {
  const std::size_t block = pick(1, 20);
  ZipMembers members = {{"header", fmt::format("[header]\ntotal samples = {}\nsamplerate = 25 MHz\n"
                                               "probe0 = a\nprobe1 = b\nprobe2 = c\n",
                                               samples.size())}};
  for (int channel = 0, folder = 0; channel < 3; ++channel, folder += pick(1, 5)) {
    std::string bytes(samples.size() / 8 + 1, '\xFF');
    for (std::size_t n = 0; n < samples.size(); ++n) {
      bytes[n / 8] = static_cast<char>(bytes[n / 8] ^ (~samples[n] >> channel & 1) << n % 8);
    }
    for (std::size_t at = 0; at < bytes.size(); at += block) {
      members.emplace_back(fmt::format("L-{}/{}", folder, at / block), bytes.substr(at, block));
    }
  }
  return zipped(members);
}

std::string as_gzip(const Waveform& samples) {
  const std::string text = pick(0, 1) == 0 ? as_vcd(samples) : as_saleae_csv(samples);
  const std::size_t member = text.size() / pick(1, 5) + 1;
  std::string file;
  for (std::size_t at = 0; at < text.size(); at += member) {
    file += gzipped(text.substr(at, member));
  }
  return file;
}

constexpr std::array writers = {as_vcd,
                                as_sigrok_session,
                                as_saleae_csv,
                                as_sigrok_csv,
                                as_wall_clock_csv,
                                as_scanastudio_csv,
                                as_dsview_session,
                                as_gzip};

TEST(Property, AWaveformReadsBackFromEveryFormat) {
  holds_always([] {
    const Waveform samples = random_waveform();
    for (const auto write : writers) {
      RC_ASSERT(read(write(samples)).changes == changes_of(samples));
    }
  });
}

TEST(Property, ADamagedFileIsReadOrRefusedByName) {
  holds_always(
      [] { is_read_or_refused(damaged(writers[pick(0, writers.size() - 1)](random_waveform()))); });
}

TEST(Property, APackedFileCutShortIsNeverRead) {
  holds_always([] {
    const Waveform samples = random_waveform();
    const std::string file =
        pick(0, 2) == 0 ? gzipped(as_vcd(samples))
                        : (pick(0, 1) == 0 ? as_sigrok_session : as_dsview_session)(samples);
    const std::string outcome = refusal(file.substr(0, pick(4, static_cast<int>(file.size()) - 1)));
    RC_ASSERT(outcome.find("cut short") != std::string::npos);
  });
}

TEST(Property, TheInferredStepCoversTheRealPeriod) {
  holds_always([] {
    const double period = 1e6 / pick(1'000, 200'000);  // in nanoseconds, from 1 to 200 MHz
    TimeGrid grid(TimeGrid::Rounding::Unit);
    std::int64_t sample = 0;
    for (int n = 0; n < 60; ++n) {
      sample += n % 10 == 9 ? pick(1, 1'000'000) : pick(2, 40);
      grid.add(std::llround(static_cast<double>(sample) * period));
    }
    RC_ASSERT(static_cast<double>(grid.step()) >= period);
    RC_ASSERT(static_cast<double>(grid.step()) <= period + 2);
  });
}

}  // namespace
}  // namespace ledtwin::capture
