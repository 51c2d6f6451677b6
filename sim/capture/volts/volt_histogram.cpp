#include "sim/capture/volts/volt_histogram.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ledtwin::capture {
namespace {

constexpr double least_logic_swing = 0.8;

// The swing, over the sum of the two levels' spreads. Noise cut in two gives about 2, and a sine
// gives 3. A clock at the limit of the probe's bandwidth is a sine too, but has its feet on ground.
constexpr double clear_separation = 6;
constexpr double least_separation = 2.6;

}  // namespace

void VoltHistogram::add(double volts, std::uint64_t samples) {
  const double bin = std::clamp(volts * bins_per_volt + zero_bin, 0.0, bins - 1.0);
  counts_[std::lround(bin)] += samples;
}

std::uint64_t VoltHistogram::count(int first, int end) const {
  return std::accumulate(counts_.begin() + first, counts_.begin() + end, std::uint64_t{0});
}

int VoltHistogram::median_bin(int first, int end) const {
  const std::uint64_t total = count(first, end);
  int bin = first;
  for (std::uint64_t seen = counts_[bin]; 2 * seen < total; seen += counts_[bin]) {
    ++bin;
  }
  return bin;
}

// The median distance from the median, which edges and overshoot hardly move.
int VoltHistogram::spread(int first, int end) const {
  const std::uint64_t total = count(first, end);
  const int centre = median_bin(first, end);
  int distance = 0;
  for (std::uint64_t seen = counts_[centre]; 2 * seen < total;) {
    ++distance;
    seen += centre - distance >= first ? counts_[centre - distance] : 0;
    seen += centre + distance < end ? counts_[centre + distance] : 0;
  }
  return distance;
}

// Otsu's method: the split with the greatest variance between its two sides.
int VoltHistogram::split_by_variance() const {
  double total = 0;
  double total_sum = 0;
  for (int bin = 0; bin < bins; ++bin) {
    total += static_cast<double>(counts_[bin]);
    total_sum += static_cast<double>(counts_[bin]) * bin;
  }
  int best = 0;
  double best_variance = 0;
  double below = 0;
  double below_sum = 0;
  for (int bin = 0; bin < bins; ++bin) {
    below += static_cast<double>(counts_[bin]);
    below_sum += static_cast<double>(counts_[bin]) * bin;
    if (counts_[bin] == 0 || below >= total) {
      continue;
    }
    const double distance = (total_sum - below_sum) / (total - below) - below_sum / below;
    if (const double variance = below * (total - below) * distance * distance;
        variance > best_variance) {
      best_variance = variance;
      best = bin + 1;
    }
  }
  return best;
}

int VoltHistogram::split_by_range() const {
  const auto used = [](std::uint64_t samples) { return samples != 0; };
  const auto first = std::find_if(counts_.begin(), counts_.end(), used) - counts_.begin();
  const auto end = counts_.rend() - std::find_if(counts_.rbegin(), counts_.rend(), used);
  return static_cast<int>((first + end) / 2);
}

std::optional<LogicLevels> VoltHistogram::levels_around(int split) const {
  if (count(0, split) == 0 || count(split, bins) == 0) {
    return std::nullopt;
  }
  const int low = median_bin(0, split);
  const int high = median_bin(split, bins);
  const LogicLevels levels{volts_of(low), volts_of(high)};
  const bool grounded = std::abs(levels.low) < 0.3 * levels.swing();
  const double needed = grounded ? least_separation : clear_separation;
  if (levels.swing() < least_logic_swing ||
      high - low < needed * (spread(0, split) + spread(split, bins))) {
    return std::nullopt;
  }
  return levels;
}

// A strobe's few pulses can weigh less than the noise, and are found by their distance instead.
std::optional<LogicLevels> VoltHistogram::levels() const {
  const auto levels = levels_around(split_by_variance());
  return levels ? levels : levels_around(split_by_range());
}

}  // namespace ledtwin::capture
