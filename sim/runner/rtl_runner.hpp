#pragma once

#include <map>

#include "sim/runner/instance.hpp"
#include "sim/runner/isolation.hpp"
#include "sim/runner/user_design.hpp"

namespace ledtwin::sim::conform {

struct RunOptions {
  Hertz clock = 12'000'000;
  std::vector<std::string> ties;                                    // PORT=VALUE
  std::chrono::milliseconds time_limit = std::chrono::minutes(10);  // for each simulation
};

// The value of each input that no pin drives, by its index in the wiring; 0 unless it is tied.
// Throws InputError for a tie or a clock that cannot be.
std::map<std::size_t, std::uint64_t> spare_inputs(const Wiring& wiring, const RunOptions& options);

// What a report says about the ports that no pin is joined to.
std::vector<std::string> wiring_notes(const Wiring& wiring, const RunOptions& options);

// A running design. It leaves reset at time zero, and its clock rises at every whole period after
// that. Whatever ends a simulation, such as $finish, is thrown as std::runtime_error.
class Harness {
 public:
  // `settle` clocks a design that has no reset before time zero too.
  Harness(const Build& build, const RunOptions& options, Pins inputs, bool settle,
          Heartbeat& heartbeat);

  Time now() const { return now_; }
  Pins inputs() const { return *inputs_; }
  Pins outputs() const { return *outputs_; }
  void set_inputs(Pins inputs);

  // Advances to `limit`, or returns true on the way where the outputs have changed.
  bool run(Time limit);

 private:
  std::uint8_t* address(std::string_view port) const;
  Time time_of_toggle(long long toggle) const;

  const Design& design_;
  Instance instance_;
  Heartbeat& heartbeat_;
  std::uint8_t* clock_;
  Pins* inputs_;
  const Pins* outputs_;
  bool has_clock_;
  Hertz frequency_;
  Time now_{};
  long long toggles_ = 0;  // since time zero
  Time next_toggle_;
};

}  // namespace ledtwin::sim::conform
