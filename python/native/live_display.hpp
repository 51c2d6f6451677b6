#pragma once

#include <deque>

#include "python/native/undefined_watch.hpp"
#include "sim/core/driver.hpp"
#include "sim/core/panel_options.hpp"
#include "sim/diagnosis/examiner.hpp"

namespace ledtwin::python {

struct DisplayOptions {
  std::size_t length = 1;
  std::vector<std::string> addresses;  // by chip; the rest are as in replay
  sim::ExaminerOptions examining;
};

// A chain of golden models that is driven as its traffic arises, and can be judged at any time.
//
// An examiner gives one verdict, at its traffic's end. So the traffic is kept, and each verdict
// replays it to fresh models. Everything here throws InputError for what it cannot take.
class LiveDisplay {
 public:
  LiveDisplay(const sim::Chip& chip, DisplayOptions options);
  LiveDisplay(const LiveDisplay&) = delete;
  LiveDisplay& operator=(const LiveDisplay&) = delete;

  const sim::Chip& chip() const { return chip_; }
  std::size_t length() const { return options_.length; }
  Time now() const { return now_; }
  // The host's side of the bus, without the chips' own pull.
  sim::Pins bus() const { return pending_ ? resolved(*pending_) : models_->driver.bus(); }

  // Hands the bus to a simulator, which powers the chips up at `time` and has these signals.
  void connect(Time time, std::map<std::string, std::string> signals);

  // Changes of one time are one change, unless the display is read between them.
  void drive(Time time, const BusLevels& levels);
  void run_to(Time time);
  // Has the bus rest at these levels: from power-up, if it has not changed yet.
  void rest_at(sim::Pins levels);
  // For a bus host, which moves time on by itself.
  void play(const std::function<void(sim::Driver&)>& traffic);

  void edit_panel(std::size_t chip, sim::PanelSetting setting, std::string_view value,
                  bool in_force);

  const sim::PinGroups& outputs();
  std::vector<sim::ChipState> states();
  const sim::Diagnosis& verdict();
  // The bus from power-up on, with the chips' own pull.
  std::vector<sim::BusState> waveform();

  // When an output to the host may next change although the bus does not.
  std::optional<Time> next_answer() const;

 private:
  struct Models {
    Models(const sim::Chip& chip, const sim::ModelOptions& options);

    std::unique_ptr<sim::Model> model;
    sim::Bench bench;
    sim::Driver driver;
  };

  struct PanelState {
    std::size_t changes_before = 0;  // of the bus
    Time time{};
    std::size_t chip = 0;
    sim::Panel panel;
  };

  using WireListener = std::function<void(Time, sim::Pins before, sim::Pins after)>;

  sim::Pins resolved(const BusLevels& levels) const;
  void check_time(Time time) const;
  void catch_up();
  void take(const BusLevels& levels);
  void power_up(sim::Pins bus);
  std::unique_ptr<Models> fresh_models(bool outputs_unused) const;
  void replay(Models& models, const WireListener& on_wire, Time end) const;

  const sim::Chip& chip_;
  DisplayOptions options_;
  sim::EdgeSteps steps_;
  std::unique_ptr<Models> models_;
  std::optional<UndefinedWatch> undefined_;
  Time now_{};
  std::optional<BusLevels> pending_;  // of now, and not yet played
  sim::Pins never_defined_ = 0;
  Time last_clock_edge_{};

  sim::BusState first_;
  std::deque<sim::BusState> changes_;
  std::vector<sim::Panel> panels_;
  std::vector<PanelState> panel_history_;
  bool key_was_pressed_ = false;
  std::optional<sim::Diagnosis> verdict_;  // while it holds
};

}  // namespace ledtwin::python
