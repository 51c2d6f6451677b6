#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "sim/core/bench.hpp"

namespace ledtwin::sim {

struct Note {
  Time time{};
  std::string text;
};

// The host's and the world's side of one bench or two: a timetable of pin and panel changes.
class Rig {
 public:
  // The host reads the outputs of `lead`. With a `follower`, panel changes wait until just after
  // an edge of its clock, so that both benches see them before any bus edge of that cycle.
  Rig(Bench& lead, Pins bus);
  Rig(Bench& lead, Bench& follower, Time follower_period, Pins bus);

  Time now() const { return lead_.now(); }
  Pins bus() const { return bus_; }
  const PinGroups& outputs() const { return lead_.outputs(); }
  std::size_t length() const { return lead_.length(); }

  // Changes scheduled for one time happen in one instant.
  void schedule(Time time, Bits pin, bool level);
  void schedule(PanelChange change);
  void cancel_scheduled();

  // Plays all that is scheduled before `time`; what falls on it can still be added to.
  void run_to(Time time);
  void wait(Time duration) { run_to(now() + duration); }

  // Runs to `time` and drives the bus at once.
  void drive(Time time, Pins bus);

  // Remembers the latest transactions, for a failure's report.
  void note(std::string text);
  const std::deque<Note>& notes() const { return notes_; }

 private:
  struct Moment {
    Time time{};
    Pins mask = 0;
    Pins levels = 0;
    bool changes_panels = false;
  };

  Moment& moment_at(Time time);
  void advance(Time time);
  void set_bus(Pins bus);
  void change_panels(Time time);

  Bench& lead_;
  Bench* follower_ = nullptr;
  Time follower_period_{};
  Pins bus_;
  std::vector<Panel> panels_;
  std::deque<Moment> timetable_;  // in order of time
  std::multimap<Time, PanelChange> panel_changes_;
  std::deque<Note> notes_;
};

}  // namespace ledtwin::sim
