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
  const auto bin =
      static_cast<int>(std::lround(std::clamp(volts * bins_per_volt + zero_bin, 0.0, bins - 1.0)));
  counts_[bin] += samples;
  first_ = std::min(first_, bin);
  end_ = std::max(end_, bin + 1);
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
  for (int bin = first_; bin < end_; ++bin) {
    total += static_cast<double>(counts_[bin]);
    total_sum += static_cast<double>(counts_[bin]) * bin;
  }
  int best = first_;
  double best_variance = 0;
  double below = 0;
  double below_sum = 0;
  for (int bin = first_; bin < end_; ++bin) {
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

std::optional<LogicLevels> VoltHistogram::levels_around(int split) const {
  if (count(first_, split) == 0 || count(split, end_) == 0) {
    return std::nullopt;
  }
  const int low = median_bin(first_, split);
  const int high = median_bin(split, end_);
  const LogicLevels levels{volts_of(low), volts_of(high)};
  const bool grounded = std::abs(levels.low) < 0.3 * levels.swing();
  const double needed = grounded ? least_separation : clear_separation;
  if (levels.swing() < least_logic_swing ||
      high - low < needed * (spread(first_, split) + spread(split, end_))) {
    return std::nullopt;
  }
  return levels;
}

// A strobe's few pulses can weigh less than the noise, and are found by their distance instead.
std::optional<LogicLevels> VoltHistogram::levels() const {
  if (first_ >= end_) {
    return std::nullopt;
  }
  const auto levels = levels_around(split_by_variance());
  return levels ? levels : levels_around((first_ + end_) / 2);
}

}  // namespace ledtwin::capture
