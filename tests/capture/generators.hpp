#pragma once

#include <rapidcheck.h>

#include <array>
#include <cstdlib>
#include <functional>

#include "tests/capture/fixtures.hpp"

// What the property tests share.
namespace ledtwin::capture {

// RapidCheck would take its seed from the clock. Set RC_PARAMS for another seed or a longer run.
inline void holds_always(const std::function<void()>& property) {
  setenv("RC_PARAMS", "seed=7219 max_success=100", 0);
  EXPECT_TRUE(rc::check(property));
}

inline int pick(int low, int high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

// Three channels sampled at 25 MHz: bit n of each entry is channel n.
using Waveform = std::vector<int>;
inline constexpr int period_ns = 40;

inline Waveform random_waveform() {
  Waveform samples;
  for (int runs = pick(3, 20); runs > 0; --runs) {
    const int length = pick(1, 30);
    samples.insert(samples.end(), length, pick(0, 7));
  }
  return samples;
}

inline std::string levels_of(int sample, std::string_view separator = "") {
  return fmt::format("{1}{0}{2}{0}{3}", separator, sample & 1, sample >> 1 & 1, sample >> 2);
}

// Joins what `write` makes of each sample that differs from the one before.
inline std::string each_change(const Waveform& samples,
                               const std::function<std::string(int, int)>& write) {
  std::string text;
  for (std::size_t n = 0; n < samples.size(); ++n) {
    if (n == 0 || samples[n] != samples[n - 1]) {
      text += write(static_cast<int>(n) * period_ns, samples[n]);
    }
  }
  return text;
}

inline std::string through_a_spreadsheet(std::string text) {
  if (const int separator = pick(0, 2); separator != 0) {
    text = replace_all(replace_all(text, ",", separator == 1 ? ";" : "\t"), ".", ",");
  }
  text = (pick(0, 1) == 1 ? "Bench capture\n\n" : "") + text;
  text = replace_all(text, "\n", std::array{"\n", "\r\n", "\r", "\n\n"}[pick(0, 3)]);
  const int encoding = pick(0, 3);
  return encoding < 2
             ? (encoding == 0 ? "" : "\xEF\xBB\xBF") + text
             : to_utf16(u"\uFEFF" + std::u16string(text.begin(), text.end()), encoding == 2);
}

inline std::string changes_of(const Waveform& samples) {
  return each_change(samples,
                     [](int time, int sample) {
                       return " " + describe_change(time * 1ns, levels_of(sample));
                     })
      .substr(1);
}

inline std::string damaged(std::string file) {
  for (int edits = pick(1, 4); edits > 0 && !file.empty(); --edits) {
    const int at = pick(0, static_cast<int>(file.size()) - 1);
    const int removed = std::array{0, 1, 1, 20, 100'000}[pick(0, 4)];
    const int inserted = pick(0, 1);
    file.replace(at, removed, inserted, static_cast<char>(pick(0, 255)));
  }
  return file;
}

// Anything but an InputError passes through refusal(), and fails the property.
inline void is_read_or_refused(std::string_view file, const ReaderOptions& options = {}) {
  const std::string outcome = refusal(file, options);
  RC_ASSERT(outcome.starts_with("capture: ") || outcome.starts_with("(it was read"));
  RC_ASSERT(printable(outcome) == outcome);
}

}  // namespace ledtwin::capture
