// systemc_test CASE RESOLUTION
#include <map>
#include <string>

#include "tests/systemc/cases.hpp"

namespace ledtwin::test {
namespace {

constexpr int failures_shown = 20;

int checks = 0;
int failed_checks = 0;
std::int64_t femtoseconds_per_tick = 0;

}  // namespace

void check(bool holds, std::string_view what, const char* file, int line) {
  ++checks;
  if (!holds && ++failed_checks <= failures_shown) {
    fmt::print("{}:{}: at {}: {}\n", file, line, sc_core::sc_time_stamp().to_string(), what);
  }
}

sc_time kernel_time(Time time) {
  return sc_time::from_value((time.count() * 1000 + femtoseconds_per_tick - 1) /
                             femtoseconds_per_tick);
}

Time time_now() {
  return Time(sc_core::sc_time_stamp().value() * femtoseconds_per_tick / 1000);
}

void run_threads(const std::vector<std::function<void()>>& bodies) {
  std::size_t running = bodies.size();
  sc_core::sc_spawn_options options;
  options.set_stack_size(1 << 20);
  for (const std::function<void()>& body : bodies) {
    sc_core::sc_spawn(
        [&] {
          body();
          if (--running == 0) {
            sc_core::sc_pause();
          }
        },
        nullptr, &options);
  }
  sc_core::sc_start();
  CHECK(running == 0);
}

void on_change(const std::function<void()>& body,
               const std::vector<sc_core::sc_interface*>& signals) {
  sc_core::sc_spawn_options options;
  options.spawn_method();
  for (sc_core::sc_interface* signal : signals) {
    options.set_sensitivity(signal);
  }
  sc_core::sc_spawn(body, nullptr, &options);
}

}  // namespace ledtwin::test

int sc_main(int argc, char** argv) {
  using namespace ledtwin::test;
  const std::map<std::string, void (*)()> cases = {
      {"ModulesMatchTheirClones", modules_match_their_clones},
      {"ModulesMatchTheModelsInAnyDeltaOrder", modules_match_the_models_in_any_delta_order},
      {"ChainShiftsThroughSkewedClocks", chain_shifts_through_skewed_clocks},
      {"IdleModulesNeverWake", idle_modules_never_wake},
      {"PortsBindByPosition", ports_bind_by_position},
      {"TimeConvertsToItsLimits", time_converts_to_its_limits},
      {"Ma7219Target", ma7219_target},
      {"As1115Target", as1115_target},
      {"As1117Target", as1117_target},
      {"Dm13gTarget", dm13g_target}};
  const std::map<std::string, std::int64_t> resolutions = {
      {"1fs", 1}, {"1ps", 1'000}, {"10ns", 10'000'000}};
  if (argc != 3 || !cases.contains(argv[1]) || !resolutions.contains(argv[2])) {
    fmt::print(stderr, "usage: systemc_test CASE 1fs|1ps|10ns; `ctest -R SystemC` runs them all\n");
    return 2;
  }

  femtoseconds_per_tick = resolutions.at(argv[2]);
  sc_core::sc_set_time_resolution(static_cast<double>(femtoseconds_per_tick), sc_core::SC_FS);
  cases.at(argv[1])();
  fmt::print("{} of {} checks failed\n", failed_checks, checks);
  return checks > 0 && failed_checks == 0 ? 0 : 1;
}
