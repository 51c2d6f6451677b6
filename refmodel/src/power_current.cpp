// Resistance is close to inversely proportional to current, so the tables are interpolated in the
// logarithms of both, and linearly in the two voltages.
#include <algorithm>
#include <cmath>

#include "ledtwin/refmodel/power.hpp"
#include "power_checks.hpp"

namespace ledtwin::refmodel {
namespace {

struct Knot {
  double x;
  Estimate y;
};

Estimate on_line(const Knot& low, const Knot& high, double x) {
  return {std::lerp(low.y.value, high.y.value, (x - low.x) / (high.x - low.x)),
          low.y.outside_table || high.y.outside_table};
}

// Outside the knots, the result is the nearest one's value.
Estimate interpolate(const std::vector<Knot>& knots, double x) {
  const auto high =
      std::find_if(knots.begin(), knots.end(), [x](const Knot& knot) { return knot.x >= x; });
  if (high == knots.end()) {
    return {knots.back().y.value, true};
  }
  if (high->x == x) {
    return high->y;
  }
  return high == knots.begin() ? Estimate{high->y.value, true} : on_line(*(high - 1), *high, x);
}

// Outside the curve, its first or last segment is extended.
double log_ohms_on(const ResistorCurve& curve, double log_ma) {
  std::vector<Knot> knots;
  for (std::size_t row = 0; row < curve.kilohms.size(); ++row) {
    if (curve.kilohms[row] > 0) {
      knots.push_back(
          {std::log(ResistorCurve::currents_ma[row]), {std::log(curve.kilohms[row] * 1000)}});
    }
  }
  const auto high = std::find_if(knots.begin() + 1, knots.end() - 1,
                                 [log_ma](const Knot& knot) { return knot.x >= log_ma; });
  return on_line(*(high - 1), *high, log_ma).value;
}

Estimate log_ohms_at(std::span<const ResistorCurve> curves, double log_ma, double supply_v,
                     double led_v) {
  std::vector<Knot> by_supply;
  for (auto curve = curves.begin(); curve != curves.end();) {
    const double supply = curve->supply_v;
    std::vector<Knot> by_led;
    for (; curve != curves.end() && curve->supply_v == supply; ++curve) {
      by_led.push_back({curve->led_v, {log_ohms_on(*curve, log_ma)}});
    }
    by_supply.push_back({supply, interpolate(by_led, led_v)});
  }
  Estimate estimate = interpolate(by_supply, supply_v);
  estimate.outside_table = estimate.outside_table ||
                           detail::exceeds(std::log(ResistorCurve::currents_ma.front()), log_ma) ||
                           detail::exceeds(log_ma, std::log(ResistorCurve::currents_ma.back()));
  return estimate;
}

void require_voltages(double supply_v, double led_v) {
  detail::require_positive(supply_v, "the supply voltage");
  detail::require_positive(led_v, "the LED voltage");
}

}  // namespace

Estimate resistor_ohms_for(const ElectricalData& chip, double current_ma, double supply_v,
                           double led_v) {
  detail::require_positive(current_ma, "the current");
  require_voltages(supply_v, led_v);
  if (chip.curves.empty()) {
    return {chip.ohm_milliamps / current_ma, false};
  }
  const Estimate log_ohms = log_ohms_at(chip.curves, std::log(current_ma), supply_v, led_v);
  return {std::exp(log_ohms.value), log_ohms.outside_table};
}

Estimate current_ma_for(const ElectricalData& chip, double resistor_ohms, double supply_v,
                        double led_v) {
  detail::require_positive(resistor_ohms, "the resistance");
  require_voltages(supply_v, led_v);
  if (chip.curves.empty()) {
    return {chip.ohm_milliamps / resistor_ohms, false};
  }
  // Resistance falls as current rises, so bisection inverts the table.
  Range log_ma{-700, 700};
  for (int round = 0; round < 64; ++round) {
    const double middle = (log_ma.min + log_ma.max) / 2;
    const bool too_little =
        log_ohms_at(chip.curves, middle, supply_v, led_v).value > std::log(resistor_ohms);
    (too_little ? log_ma.min : log_ma.max) = middle;
  }
  return {std::exp(log_ma.min),
          log_ohms_at(chip.curves, log_ma.min, supply_v, led_v).outside_table};
}

}  // namespace ledtwin::refmodel
