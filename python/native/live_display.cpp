#include "python/native/live_display.hpp"

#include <utility>

#include "sim/diagnosis/rules.hpp"
#include "support/error.hpp"

namespace ledtwin::python {
namespace {

using namespace std::chrono_literals;
using sim::Pins;

// An I2C target answers an edge once its spike filter has passed it.
constexpr Time answer_delay = 51ns;

}  // namespace

LiveDisplay::Models::Models(const sim::Chip& chip, const sim::ModelOptions& options)
    : model(chip.make_model(chip, options)),
      bench(chip, *model, options.bus),
      driver(bench, options.bus) {}

LiveDisplay::LiveDisplay(const sim::Chip& chip, DisplayOptions options)
    : chip_(chip), options_(std::move(options)), steps_(chip, options_.examining.edge_order) {
  chip.check_chain(length());
  sim::ExaminerOptions& examining = options_.examining;
  sim::check_rule_names(examining.allowed);
  examining.circumstances.from_power_up = true;
  for (const sim::Port& port : chip.ports) {
    if (port.is_input() && !port.is_per_chip()) {
      examining.channels[port.name] = port.name;
    }
  }

  panels_.resize(length());
  for (const sim::PanelChange& change : sim::panel_changes(chip, length(), {})) {
    change.apply(panels_[change.chip]);
  }
  for (std::size_t index = 0; index < length(); ++index) {
    if (index < options_.addresses.size()) {
      sim::panel_edit(chip, sim::PanelSetting::Address, options_.addresses[index],
                      true)(panels_[index]);
    }
    examining.straps.push_back(panels_[index].straps);
    panel_history_.push_back({.chip = index, .panel = panels_[index]});
  }
  power_up(chip.idle_bus);
}

void LiveDisplay::connect(Time time, std::map<std::string, std::string> signals) {
  run_to(time);
  first_.time = time;
  never_defined_ = ~Pins{0};
  options_.examining.channels = signals;
  undefined_.emplace(chip_, length(), std::move(signals));
}

void LiveDisplay::drive(Time time, const BusLevels& levels) {
  run_to(time);
  pending_ = levels;
  verdict_.reset();
}

void LiveDisplay::run_to(Time time) {
  if (time == now_) {
    return;
  }
  check_time(time);
  if (pending_) {
    catch_up();
  }
  now_ = time;
  verdict_.reset();
}

void LiveDisplay::rest_at(Pins levels) {
  catch_up();
  changes_.empty() ? power_up(levels) : drive(now_, {levels});
}

void LiveDisplay::play(const std::function<void(sim::Driver&)>& traffic) {
  catch_up();
  verdict_.reset();
  traffic(models_->driver);
  now_ = models_->driver.now();
}

void LiveDisplay::edit_panel(std::size_t chip, sim::PanelSetting setting, std::string_view value,
                             bool in_force) {
  sim::panel_edit(chip_, setting, value, in_force)(panels_.at(chip));
  catch_up();
  verdict_.reset();
  key_was_pressed_ = key_was_pressed_ || panels_[chip].keys != 0;
  panel_history_.push_back({changes_.size(), now_, chip, panels_[chip]});
  models_->bench.set_panel(chip, panels_[chip]);
}

const sim::PinGroups& LiveDisplay::outputs() {
  catch_up();
  return models_->bench.outputs();
}

std::vector<sim::ChipState> LiveDisplay::states() {
  catch_up();
  std::vector<sim::ChipState> states(length());
  for (std::size_t chip = 0; chip < length(); ++chip) {
    states[chip] = models_->model->state(chip);
  }
  return states;
}

const sim::Diagnosis& LiveDisplay::verdict() {
  catch_up();
  if (!verdict_) {
    const auto models = fresh_models(true);
    sim::Examiner examiner(chip_, *models->model, first_, options_.examining);
    // The last edge has to pass any spike filter.
    replay(
        *models, [&](Time time, Pins before, Pins after) { examiner.observe(time, before, after); },
        now_ + 100ns);
    for (const sim::Finding& finding :
         undefined_ ? undefined_->findings() : std::vector<sim::Finding>()) {
      examiner.findings().add(finding);
    }
    // Times are rounded to picoseconds.
    verdict_ = examiner.finish(now_, Time(1));
  }
  return *verdict_;
}

std::vector<sim::BusState> LiveDisplay::waveform() {
  catch_up();
  std::vector<sim::BusState> states = {first_};
  replay(
      *fresh_models(true),
      [&](Time time, Pins, Pins after) {
        states.push_back({time, after});
      },
      now_);
  return states;
}

std::optional<Time> LiveDisplay::next_answer() const {
  if (chip_.shared_line() && now_ < last_clock_edge_ + answer_delay) {
    return last_clock_edge_ + answer_delay;
  }
  // A key reaches IRQ some scans later.
  constexpr Time longest_debounce = 1s;
  const Time last_event = std::max(last_clock_edge_, panel_history_.back().time);
  return key_was_pressed_ && now_ < last_event + longest_debounce ? std::optional<Time>(now_ + 50us)
                                                                  : std::nullopt;
}

Pins LiveDisplay::resolved(const BusLevels& levels) const {
  return (levels.high & ~levels.undefined) | (models_->driver.bus() & levels.undefined);
}

void LiveDisplay::check_time(Time time) const {
  if (time < now_) {
    throw InputError("time cannot go back from {} to {}", format_time(now_), format_time(time));
  }
  if (time > std::chrono::days(100)) {
    throw InputError("a display runs for 100 days at most");
  }
}

void LiveDisplay::catch_up() {
  if (const auto levels = std::exchange(pending_, std::nullopt)) {
    take(*levels);
  }
  models_->driver.run_to(now_);
}

void LiveDisplay::take(const BusLevels& levels) {
  const Pins before = models_->driver.bus();
  const Pins after = resolved(levels);
  const Pins changed = before ^ after;
  const Pins idling = changed & chip_.idle_bus;
  // Pins take their resting levels as a host starts or is reset, and that is no traffic.
  const bool is_settling =
      changes_.empty() && (now_ == first_.time || (changed & ~never_defined_) == 0 ||
                           (idling != 0 && (idling & before) == 0));
  never_defined_ &= levels.undefined;
  if (undefined_) {
    undefined_->observe(now_, levels, is_settling ? after : before, after);
  }
  if (changed != 0 && is_settling) {
    power_up(after);
  } else {
    last_clock_edge_ = chip_.framing.clock.high(changed) ? now_ : last_clock_edge_;
    models_->driver.drive(now_, steps_.first_step(before, after));
    models_->driver.drive(now_, after);
  }
}

void LiveDisplay::power_up(Pins bus) {
  first_.bus = bus;
  verdict_.reset();
  models_ = fresh_models(false);
  replay(
      *models_, [](Time, Pins, Pins) {}, now_);
  models_->driver.on_change([this](Time time, Pins levels) { changes_.push_back({time, levels}); });
}

std::unique_ptr<LiveDisplay::Models> LiveDisplay::fresh_models(bool outputs_unused) const {
  return std::make_unique<Models>(
      chip_,
      sim::ModelOptions{.length = length(), .bus = first_.bus, .outputs_unused = outputs_unused});
}

void LiveDisplay::replay(Models& models, const WireListener& on_wire, Time end) const {
  const sim::SharedLine shared_line = chip_.shared_line();
  sim::Driver& driver = models.driver;
  Pins wire = first_.bus;
  Time answer = Time::max();
  const auto look = [&] {
    const Pins levels = shared_line.on_the_wire(driver.bus(), driver.outputs()[sim::host_group]);
    if (levels != wire) {
      on_wire(driver.now(), std::exchange(wire, levels), levels);
    }
  };
  const auto run_until = [&](Time time) {
    if (answer <= time) {
      driver.run_to(std::exchange(answer, Time::max()));
      look();
    }
    driver.run_to(time);
  };

  auto panel = panel_history_.begin();
  for (std::size_t played = 0; played <= changes_.size(); ++played) {
    for (; panel != panel_history_.end() && panel->changes_before == played; ++panel) {
      run_until(panel->time);
      models.bench.set_panel(panel->chip, panel->panel);
    }
    if (played < changes_.size()) {
      const auto [time, bus] = changes_[played];
      run_until(time);
      // The chips answer the clock, whatever the host does with the data meanwhile.
      if (shared_line && chip_.framing.clock.high(bus ^ driver.bus())) {
        answer = time + answer_delay;
      }
      driver.drive(time, bus);
      look();
    }
  }
  run_until(end);
}

}  // namespace ledtwin::python
