#include "sim/capture/volts/thresholds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "sim/capture/channel_names.hpp"
#include "sim/capture/input/text_input.hpp"
#include "sim/capture/volts/volt_units.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

// Either side of the threshold, as a share of the swing: edges at 30% and 70%, as for CMOS inputs.
constexpr double hysteresis = 0.2;

// Tells a line at rest high from one at rest low, in any logic from 1.8 V up.
constexpr double resting_threshold = 1.4;

// "1.65", "1.65V", "800 mV".
std::optional<double> parse_threshold(std::string_view text) {
  const std::size_t length = text.find_last_of("0123456789") + 1;
  const std::string_view unit = trim(text.substr(length));
  const auto exponent = unit.empty() ? 0 : volt_exponent(unit);
  return exponent ? parse_volts(trim(text.substr(0, length)), *exponent) : std::nullopt;
}

std::size_t channel_for_threshold(const std::string& file, const Info& info,
                                  std::string_view name) {
  std::map<int, std::vector<std::size_t>> fits;
  std::vector<std::string> names;
  for (std::size_t channel = 0; channel < info.channels.size(); ++channel) {
    if (const auto distance = name_distance(info.channels[channel], name)) {
      fits[*distance].push_back(channel);
    }
    names.push_back(printable(info.channels[channel].name));
  }
  if (fits.empty() || fits.begin()->second.size() != 1) {
    throw InputError("{}: --threshold: {} is not one channel. The channels are: {}", file,
                     excerpt(name), fmt::join(names, ", "));
  }
  return fits.begin()->second.front();
}

// Crosstalk and dips in the supply are small beside the traffic that causes them. 1.8 V logic
// beside 5 V logic is small too, but swings fully, and from ground.
bool is_interference(const LogicLevels& levels, double widest_swing) {
  const bool low_voltage_logic = levels.swing() >= 1.6 && std::abs(levels.low) < levels.swing() / 4;
  return levels.swing() < widest_swing / 2 && !low_voltage_logic;
}

// The band stays clear of both levels.
double margin_around(double threshold, const std::optional<LogicLevels>& levels) {
  if (!levels || threshold <= levels->low || threshold >= levels->high) {
    return hysteresis * std::abs(threshold);
  }
  return std::min({hysteresis * levels->swing(), (threshold - levels->low) / 2,
                   (levels->high - threshold) / 2});
}

}  // namespace

Slicer Slicer::constant(bool high) {
  const double beyond = (high ? -1 : 1) * std::numeric_limits<double>::infinity();
  return {beyond, beyond};
}

std::vector<std::optional<double>> given_thresholds(const std::string& file, const Info& info,
                                                    std::span<const std::string> settings) {
  std::vector<std::optional<double>> thresholds(info.channels.size());
  std::optional<double> for_all;
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.rfind('=');
    const auto volts = parse_threshold(setting.substr(equals + 1));
    if (!volts) {
      throw InputError("--threshold {}: write it as VOLTS or CHANNEL=VOLTS, as in CH1=1.65",
                       excerpt(setting));
    }
    auto& threshold =
        equals == std::string_view::npos
            ? for_all
            : thresholds[channel_for_threshold(file, info, trim(setting.substr(0, equals)))];
    if (threshold) {
      throw InputError("--threshold {}: that threshold is given twice", excerpt(setting));
    }
    threshold = volts;
  }
  for (auto& threshold : thresholds) {
    threshold = threshold ? threshold : for_all;
  }
  return thresholds;
}

std::vector<Slicer> choose_slicers(std::span<const VoltChannel> channels,
                                   std::vector<std::string>& notes) {
  std::vector<std::optional<LogicLevels>> found;
  double widest_swing = 0;
  for (const VoltChannel& channel : channels) {
    const auto& levels = found.emplace_back(channel.histogram.levels());
    widest_swing = std::max(widest_swing, levels ? levels->swing() : 0);
  }
  std::vector<Slicer> slicers;
  for (const VoltChannel& channel : channels) {
    const auto& levels = found[slicers.size()];
    const std::string name = printable(channel.name);
    if (const auto threshold = channel.threshold) {
      const double margin = margin_around(*threshold, levels);
      slicers.emplace_back(*threshold - margin, *threshold + margin);
      notes.push_back(fmt::format(
          "{} has the given threshold of {:.2f} V: it rises at {:.2f} V and falls at {:.2f} V.",
          name, *threshold, *threshold + margin, *threshold - margin));
    } else if (levels && !is_interference(*levels, widest_swing)) {
      const double middle = (levels->low + levels->high) / 2;
      const double margin = margin_around(middle, levels);
      slicers.emplace_back(middle - margin, middle + margin);
      notes.push_back(fmt::format(
          "{} swings from {:.2f} V to {:.2f} V, so its threshold is {:.2f} V: it rises at {:.2f} V "
          "and falls at {:.2f} V.",
          name, levels->low, levels->high, middle, middle + margin, middle - margin));
    } else {
      const double rest = channel.histogram.median();
      const bool high = rest > resting_threshold;
      slicers.push_back(Slicer::constant(high));
      notes.push_back(fmt::format(
          "{} shows no logic swing around its {:.2f} V, so it is read as always {}; --threshold "
          "overrides that.",
          name, rest, high ? "high" : "low"));
    }
  }
  return slicers;
}

}  // namespace ledtwin::capture
