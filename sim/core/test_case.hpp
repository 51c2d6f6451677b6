#pragma once

#include <deque>
#include <string>
#include <vector>

#include "sim/core/driver.hpp"
#include "sim/runner/rtl_runner.hpp"

namespace ledtwin::sim::conform {

// The pins from `time` on. Levels that last no time at all are not recorded.
struct Sample {
  Time time{};
  Pins inputs = 0;
  Pins outputs = 0;
};
using Trace = std::deque<Sample>;

// These end a requirement's check. They are no std::exception, which means a stopped design.
struct Failure {
  std::string expected;
  std::string seen;
};
struct Skip {
  std::string reason;
};

// One requirement's own copy of the design, fresh from power-up, on a bench of its own.
class Trial : private Probe {
 public:
  Trial(const Chip& chip, const Build& build, const RunOptions& options, Hertz bus_clock,
        Heartbeat& heartbeat);

  Rig& rig() { return rig_; }
  Time now() const { return rig_.now(); }
  void wait(Time duration) { rig_.wait(duration); }
  Pins outputs() const { return trace_.back().outputs; }

  bool has(std::string_view pin) const { return wiring_.has(pin); }
  Hertz bus_clock() const { return bus_clock_; }
  Time bus_period() const;
  // Zero for a design without one.
  Time clock_period() const { return clock_period_; }
  // A bus period that no front end can find too short, and at least `shortest`.
  Time relaxed_period(Time shortest) const;

  // Adds to what a failure reports as sent. The first call after passed() starts a new list.
  void sent(std::string text);
  void passed() { step_is_over_ = true; }
  void change_panel(std::string description, std::function<void(Panel&)> change);

  // Reaches back at least to the first thing sent since passed(), unless shortened.
  const Trace& trace() const { return trace_; }
  void forget_before(Time time);

  // A measured figure, reported whatever the verdict.
  void remark(std::string text) { remark_ = std::move(text); }

  const std::string& remark() const { return remark_; }
  std::string describe_sent() const;
  std::string waveform() const;

 private:
  // The harness as a chain of one chip.
  class Socket final : public Device {
   public:
    Socket(const Chip& chip, const Build& build, const RunOptions& options, Heartbeat& heartbeat);
    void set_bus(Pins bus) override;
    void set_sense(std::size_t chip, Pins sense) override;
    bool run(Time limit) override;

   private:
    void apply(Pins mask, Pins levels);
    void read_outputs();

    std::vector<Pins> edge_order_;
    Pins sense_mask_;
    Pins own_mask_;
    Harness harness_;
  };

  void inputs_changed(Time time, std::size_t group, Pins pins) override;
  void outputs_changed(Time time, std::size_t group, Pins pins) override;
  void record(Time time);

  const Chip& chip_;
  Chip bench_chip_;  // without the SDA feedback, which the harness has inside
  const Wiring& wiring_;
  Hertz bus_clock_;
  Time clock_period_;
  Socket socket_;
  Bench bench_;
  Rig rig_;

  PinGroups inputs_ = PinGroups(2);
  PinGroups outputs_ = PinGroups(2);
  Trace trace_;
  std::vector<std::string> sent_;
  bool step_is_over_ = false;
  std::string remark_;
};

// To three figures: "156 us".
std::string round_time(Time time);

}  // namespace ledtwin::sim::conform
