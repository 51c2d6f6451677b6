#include "sim/conform/run_options.hpp"

#include "support/error.hpp"

namespace ledtwin::sim::conform {

RunnerOptions runner_options(const Design& design, const RunOptions& options) {
  if (options.clock < 1'000 || options.clock > 10'000'000'000) {
    throw InputError("--clock {}: it must lie between 1 kHz and 10 GHz",
                     format_frequency(options.clock));
  }
  return {SystemClock::at_rate(options.clock), tie_spare_inputs(design.port_map, options.ties)};
}

}  // namespace ledtwin::sim::conform
