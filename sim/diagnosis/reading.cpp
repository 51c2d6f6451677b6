#include "sim/diagnosis/reading.hpp"

#include <algorithm>
#include <utility>

#include "sim/diagnosis/running.hpp"

namespace ledtwin::sim {

using namespace std::chrono_literals;

Playback play_back(const Chip& chip, const Reading& reading) {
  // Longer than any rule needs, and short enough that held keys and straps cost little.
  constexpr Time longest_rest = 20ms;
  const std::vector<BusState>& states = reading.stretch.states;
  const bool running = reading.circumstances.running;
  const Joining joining = running ? join_running(chip, reading.length, reading.stretch) : Joining{};
  Pins bus = states[joining.first_state].bus;

  const auto model =
      chip.make_model(chip, {.length = reading.length, .bus = bus, .outputs_unused = true});
  Bench bench(chip, *model, bus);
  Driver driver(bench, bus);
  for (std::size_t index = 0; index < std::min(reading.length, reading.straps.size()); ++index) {
    bench.set_panel(index, {.straps = reading.straps[index]});
  }
  if (running) {
    play_writes(chip, driver, *model, joining.set_up, bus);
  }

  Observations seen;
  const auto monitor = chip.make_monitor({chip, *model, seen, {}, reading.circumstances});
  const EdgeSteps steps(chip, reading.edge_order);
  for (std::size_t at = joining.first_state + 1; at < states.size(); ++at) {
    const Time time = driver.now() + std::min(longest_rest, states[at].time - states[at - 1].time);
    for (const Pins step : {steps.first_step(bus, states[at].bus), states[at].bus}) {
      if (step != bus) {
        driver.drive(time, step);
        monitor->observe(time, std::exchange(bus, step), step);
      }
    }
  }
  // The last edge has to pass any spike filter.
  driver.wait(std::clamp<Time>(reading.stretch.end - states.back().time, 100ns, longest_rest));
  monitor->finish(driver.now(), reading.resolution);

  Playback playback{seen.findings.in_order(), seen.evidence};
  std::erase_if(playback.findings,
                [](const Finding& each) { return each.rule == "reply-differs"; });
  if (!reading.afterwards.empty()) {
    play_writes(chip, driver, *model, reading.afterwards, chip.idle_bus);
  }
  for (std::size_t index = 0; index < reading.length; ++index) {
    playback.chips.push_back(model->state(index));
  }
  return playback;
}

}  // namespace ledtwin::sim
