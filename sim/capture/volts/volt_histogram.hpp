#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace ledtwin::capture {

// The two voltages at which a logic line rests.
struct LogicLevels {
  double low = 0;
  double high = 0;

  double swing() const { return high - low; }
};

// How often a channel is at each voltage, in steps of 10 mV to 40 V either side of zero.
class VoltHistogram {
 public:
  void add(double volts, std::uint64_t samples);

  double median() const { return first_ < end_ ? volts_of(median_bin(first_, end_)) : 0; }

  // Nothing if the samples form one cloud, as noise, hum and a line at rest do.
  std::optional<LogicLevels> levels() const;

 private:
  static constexpr int bins_per_volt = 100;
  static constexpr int zero_bin = 40 * bins_per_volt;
  static constexpr int bins = 2 * zero_bin + 1;

  static double volts_of(int bin) { return static_cast<double>(bin - zero_bin) / bins_per_volt; }

  // Ranges of bins run from `first` up to, but not including, `end`.
  std::uint64_t count(int first, int end) const;
  int median_bin(int first, int end) const;
  int spread(int first, int end) const;
  int split_by_variance() const;
  std::optional<LogicLevels> levels_around(int split) const;

  std::vector<std::uint64_t> counts_ = std::vector<std::uint64_t>(bins);
  int first_ = bins;  // the range in use
  int end_ = 0;
};

}  // namespace ledtwin::capture
