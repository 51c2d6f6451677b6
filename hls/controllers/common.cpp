#include "hls/controllers/common.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hls/assemble.hpp"

namespace ledtwin::hls {

Hertz bus_limit(const ControllerSpec& spec, const ControllerOptions& options) {
  check_options(
      {.name = spec.chip, .longest_chain = spec.longest_chain, .fastest_bus = spec.fastest_bus},
      {.clock = options.clock, .chain = options.chain, .bus_clock = options.bus_clock});
  return options.bus_clock.value_or(spec.default_bus);
}

BusPhases BusPhases::stretched_to(Hertz rate, Hertz clock) const {
  const std::int64_t whole = std::max(period(), (clock + rate - 1) / rate);
  const std::int64_t longer_high = std::clamp(whole / 2, high, whole - low);
  return {.low = whole - longer_high, .high = longer_high};
}

Controller finish_controller(const ControllerSpec& spec, const ControllerOptions& options,
                             const Module& top, const BusPhases& bus, std::int64_t pass_cycles) {
  Controller controller{.top = spec.top()};
  controller.notes = {fmt::format(
      "The bus runs at {}, and a refresh of {} takes {} system clocks ({:.3f} ms).",
      format_frequency(options.clock / bus.period()),
      options.chain == 1 ? "the chip" : fmt::format("all {} chips", options.chain), pass_cycles,
      1e3 * static_cast<double>(pass_cycles) / static_cast<double>(options.clock))};
  const std::string arguments = spec.chip + " --role host" +
                                shared_arguments(options.clock, options.chain, options.bus_clock);
  controller.verilog =
      file_header(controller.top, arguments, options.clock, controller.notes) + top.verilog();
  return controller;
}

}  // namespace ledtwin::hls
