#include "tests/diagnosis/diagnose.hpp"

#include <utility>

#include "sim/core/driver.hpp"
#include "sim/core/panel_options.hpp"
#include "sim/diagnosis/examiner.hpp"

namespace ledtwin::test {

using namespace std::chrono_literals;
using namespace sim;

Diagnosis diagnose(const Chip& chip, const Planted& planted,
                   const std::vector<std::string>& allowed) {
  const std::vector<BusState> states = planted.wave.states(chip.idle_bus, planted.sample);
  Pins bus = states.front().bus;
  const auto model =
      chip.make_model(chip, {.length = planted.length, .bus = bus, .outputs_unused = true});
  Bench bench(chip, *model, bus);
  Driver driver(bench, bus);
  const std::vector<PanelChange> panel = panel_changes(chip, planted.length, {});
  for (const PanelChange& change : panel) {
    driver.schedule(change);
  }
  ExaminerOptions options{.circumstances = {.matrix = planted.matrix},
                          .edge_order = EdgeOrder::DataFirst,
                          .allowed = allowed,
                          .straps = first_straps(panel, planted.length)};
  for (const Port& port : chip.ports) {
    if (port.is_input() && !port.is_per_chip() && !port.optional) {
      options.channels[port.name] = port.name;
    }
  }
  Examiner examiner(chip, *model, states.front(), options);
  const EdgeSteps steps(chip, options.edge_order);
  for (const BusState& state : states) {
    for (const Pins step : {steps.first_step(bus, state.bus), state.bus}) {
      if (step != bus) {
        driver.drive(state.time, step);
        examiner.observe(state.time, std::exchange(bus, step), step);
      }
    }
  }
  driver.wait(2ms);
  return examiner.finish(driver.now(), std::chrono::nanoseconds(planted.sample));
}

}  // namespace ledtwin::test
