#pragma once

#include "sim/runner/design.hpp"
#include "sim/runner/isolation.hpp"
#include "sim/runner/system_clock.hpp"

namespace ledtwin::sim {

struct RunnerOptions {
  SystemClock clock;
  Ties ties;
  bool always_warms_up = false;  // a design with no reset is clocked before time zero too
  Heartbeat* heartbeat = nullptr;
};

// Resets and clocks a design, or several copies of it in step, and orders its inputs' edges.
//
// The design leaves reset at time zero. An input that changes on a rising clock edge is sampled by
// it. Chips are numbered through the copies. Throws as Simulation does.
class RtlRunner {
 public:
  // Inputs that change in one instant act in `edge_order`, and the others after them.
  RtlRunner(const Design& design, std::size_t copies, Pins first_inputs,
            std::vector<Pins> edge_order, const RunnerOptions& options);

  Time now() const { return now_; }
  Pins outputs(std::size_t chip) const {
    return chips_[chip].simulation->outputs(chips_[chip].index);
  }
  void set_inputs(std::size_t chip, Pins inputs) {
    if (inputs != chips_[chip].inputs) {
      change_inputs(chips_[chip], inputs);
    }
  }

  // Advances to `limit`, or returns true on the way where an output has changed.
  bool run(Time limit);

 private:
  struct ChipInCopy {
    Simulation* simulation = nullptr;
    std::size_t index = 0;
    Pins inputs = 0;
  };

  void reset();
  void change_inputs(ChipInCopy& chip, Pins inputs);
  bool toggle_until(long long last);
  void beat() const;

  std::vector<Pins> edge_order_;
  SystemClock clock_;
  Heartbeat* heartbeat_;
  std::vector<std::unique_ptr<Simulation>> copies_;
  std::vector<ChipInCopy> chips_;
  Time now_{};
  long long toggles_ = 0;  // since time zero
  Time next_toggle_;
};

}  // namespace ledtwin::sim
