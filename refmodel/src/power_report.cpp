#include <algorithm>
#include <cctype>
#include <locale>
#include <sstream>

#include "ledtwin/refmodel/power.hpp"
#include "power_checks.hpp"

namespace ledtwin::refmodel {
namespace {

using detail::exceeds;

template <typename... Parts>
std::string sentence(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text.precision(4);
  (text << ... << parts);
  return text.str();
}

void require_within(const ElectricalData& chip, const char* what, double value, Range range) {
  if (!range.contains(value)) {
    const std::string allowed = range.min < range.max
                                    ? sentence("from ", range.min, " to ", range.max)
                                    : sentence(range.min);
    throw std::invalid_argument(
        sentence(what, " must be ", allowed, " on the ", chip.chip, ", not ", value));
  }
}

void require_usable(const ElectricalData& chip, const OperatingPoint& point) {
  if (point.resistor_ohms.has_value() == point.current_ma.has_value()) {
    throw std::invalid_argument(sentence("give either ", chip.resistor, " or the current"));
  }
  if (point.led_supply_v) {
    if (!chip.separate_led_supply) {
      throw std::invalid_argument(sentence("the ", chip.chip, " has no separate LED supply"));
    }
    detail::require_positive(*point.led_supply_v, "the LED supply voltage");
  }
  if (point.gain) {
    if (chip.gain_steps == 0) {
      throw std::invalid_argument(sentence("the ", chip.chip, " has no gain setting"));
    }
    require_within(chip, "the gain", *point.gain, {0, chip.gain_steps - 1.0});
  }
  require_within(chip, "the duty", point.duty.value_or(0), {0, chip.max_duty});
  require_within(chip, "the number of outputs on", point.outputs_on.value_or(0),
                 {0, static_cast<double>(chip.outputs)});
  require_within(chip, "the number of digits", point.digits.value_or(1),
                 {1, static_cast<double>(chip.digits)});
  if (!std::isfinite(point.ambient_c) || point.ambient_c < -273.15) {
    throw std::invalid_argument("the ambient temperature must be a number above absolute zero");
  }
}

std::span<const Package> packages_named(const ElectricalData& chip,
                                        const std::optional<std::string>& name) {
  if (!name) {
    return chip.packages;
  }
  std::string known;
  for (const Package& package : chip.packages) {
    if (std::equal(name->begin(), name->end(), package.name.begin(), package.name.end(),
                   [](unsigned char a, unsigned char b) { return std::toupper(a) == b; })) {
      return {&package, 1};
    }
    known += sentence(known.empty() ? "" : ", ", package.name);
  }
  throw std::invalid_argument(
      sentence("the ", chip.chip, " has no package '", *name, "'; it comes in ", known));
}

double output_volts(const OperatingPoint& point) {
  return point.led_supply_v.value_or(point.supply_v) - point.led_v;
}

void warn_of_limits(const ElectricalData& chip, const OperatingPoint& point, double full_scale_ma,
                    PowerReport& report) {
  const auto warn = [&report](std::string_view rule, const auto&... parts) {
    report.warnings.push_back({rule, sentence(parts...)});
  };
  if (!chip.supply_v.contains(point.supply_v)) {
    warn("supply-range", "the supply of ", point.supply_v, " V is outside ", chip.supply_v.min,
         " to ", chip.supply_v.max, " V");
  }
  if (exceeds(full_scale_ma, chip.full_scale_ma.max)) {
    warn("current-range", full_scale_ma, " mA is above the highest current, ",
         chip.full_scale_ma.max, " mA");
  } else if (exceeds(chip.full_scale_ma.min, full_scale_ma)) {
    warn("current-range", full_scale_ma, " mA is below the lowest full-scale current, ",
         chip.full_scale_ma.min, " mA");
  }
  if (exceeds(chip.min_resistor_ohms, report.resistor_ohms)) {
    warn("smallest-resistor", chip.resistor, " of ", report.resistor_ohms / 1000,
         " kOhm is below the smallest allowed, ", chip.min_resistor_ohms / 1000, " kOhm");
  }
  if (const std::size_t digits = point.digits.value_or(chip.digits);
      digits <= chip.max_ma_by_digits.size() &&
      exceeds(report.current_ma, chip.max_ma_by_digits[digits - 1])) {
    warn("few-digits", report.current_ma, " mA is above the ", chip.max_ma_by_digits[digits - 1],
         " mA that a digit driver takes with ", digits, digits == 1 ? " digit" : " digits",
         " scanned");
  }
  if (output_volts(point) <= 0) {
    warn("headroom", "LEDs of ", point.led_v,
         " V leave the driver no voltage, so this current cannot flow");
  }
  if (chip.max_output_of_supply &&
      exceeds(output_volts(point), *chip.max_output_of_supply * point.supply_v)) {
    warn("output-voltage", "an output that is on sits at ", output_volts(point), " V; above ",
         *chip.max_output_of_supply * point.supply_v, " V it reads as a shorted LED");
  }
  if (!chip.ambient_c.contains(point.ambient_c)) {
    warn("ambient-range", "an ambient of ", point.ambient_c, " C is outside ", chip.ambient_c.min,
         " to ", chip.ambient_c.max, " C");
  }
  for (const PackageFigures& figures : report.packages) {
    if (exceeds(figures.junction_c, chip.max_junction_c)) {
      warn("package-limit", report.watts, " W is above the ", figures.max_watts, " W that the ",
           figures.package.name, " package can shed at ", point.ambient_c, " C");
    }
  }
}

}  // namespace

double max_ambient_c(const ElectricalData& chip, const Package& package, double watts) {
  return chip.max_junction_c - watts * package.theta_ja;
}

PowerReport power_report(const ElectricalData& chip, const OperatingPoint& point) {
  require_usable(chip, point);
  const double gain = point.gain ? (*point.gain + 1.0) / chip.gain_steps : 1;

  PowerReport report;
  Estimate derived{};
  if (point.resistor_ohms) {
    derived = current_ma_for(chip, *point.resistor_ohms, point.supply_v, point.led_v);
    report.resistor_ohms = *point.resistor_ohms;
    report.current_ma = derived.value * gain;
  } else if (point.current_ma) {
    derived = resistor_ohms_for(chip, *point.current_ma / gain, point.supply_v, point.led_v);
    report.resistor_ohms = derived.value;
    report.current_ma = *point.current_ma;
  }
  if (derived.outside_table) {
    report.warnings.push_back(
        {"outside-table",
         sentence("the datasheet's table does not reach ", report.current_ma, " mA with LEDs of ",
                  point.led_v, " V on a supply of ", point.supply_v, " V, so ",
                  point.resistor_ohms ? "the current" : chip.resistor, " is a rough estimate")});
  }

  report.duty = point.duty.value_or(chip.max_duty);
  report.outputs_on = point.outputs_on.value_or(chip.outputs);
  const double full_scale_ma = report.current_ma / gain;
  const double own_ma = chip.idle_ma + chip.idle_per_full_scale * full_scale_ma;
  const double led_ma = report.duty * report.current_ma * report.outputs_on;
  report.watts = (point.supply_v * own_ma + std::max(0.0, output_volts(point)) * led_ma) / 1000;

  for (const Package& package : packages_named(chip, point.package)) {
    report.packages.push_back(
        {.package = package,
         .junction_c = point.ambient_c + report.watts * package.theta_ja,
         .max_watts = std::max(0.0, (chip.max_junction_c - point.ambient_c) / package.theta_ja),
         .max_ambient_c = max_ambient_c(chip, package, report.watts)});
  }
  warn_of_limits(chip, point, full_scale_ma, report);
  return report;
}

}  // namespace ledtwin::refmodel
