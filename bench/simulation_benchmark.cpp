// The counter `realtime` is simulated seconds per second of CPU time.

#include <benchmark/benchmark.h>

#include "sim/cosim/cosim.hpp"

namespace {

using namespace ledtwin;

void report_simulated(benchmark::State& state, Time simulated) {
  state.counters["realtime"] = {std::chrono::duration<double>(simulated).count(),
                                benchmark::Counter::kIsRate};
}

void bare_clone(benchmark::State& state, const sim::Chip* chip) {
  const sim::Subject subject = sim::prepare_subject(*chip, {});
  const sim::Instance instance(*subject.hookup.design);
  std::uint8_t& clock = *instance.address(subject.hookup.clock);
  constexpr int cycles = 10'000;
  while (state.KeepRunning()) {
    for (int edge = 0; edge < 2 * cycles; ++edge) {
      clock ^= 1;
      instance.eval();
    }
  }
  report_simulated(state, state.iterations() * cycles * subject.clocking.period);
}

void random_cosim(benchmark::State& state, const sim::Chip* chip) {
  const sim::Subject subject = sim::prepare_subject(*chip, {});
  Time simulated{};
  for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
    const sim::RunResult result = sim::cosimulate(*chip, subject, {"random", seed});
    if (result.mismatch) {
      state.SkipWithError("model and clone disagree");
    }
    simulated += result.simulated;
  }
  report_simulated(state, simulated);
}

}  // namespace

int main(int argc, char** argv) {
  for (const sim::Chip& chip : sim::all_chips()) {
    benchmark::RegisterBenchmark(("bare/" + chip.name).c_str(), bare_clone, &chip)
        ->Unit(benchmark::kMillisecond);
    benchmark::RegisterBenchmark(("cosim/" + chip.name).c_str(), random_cosim, &chip)
        ->Unit(benchmark::kMillisecond);
  }
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
