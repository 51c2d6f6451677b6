#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/core/chip.hpp"
#include "sim/core/findings.hpp"

namespace ledtwin::sim {

struct Transaction {
  Time time{};
  std::string kind;  // frame, image, command, write, read or master-code
  std::optional<int> address;
  std::vector<int> data;  // I2C: the bytes after the address. Otherwise each chip's latched word
  std::string text;
};

// A reply in the capture that is not the model's.
struct Difference {
  Time time{};
  std::string text;
};

// How much sense some traffic makes. The search for a cause compares readings by these figures.
struct Evidence {
  std::uint64_t frames = 0;      // or transfers
  std::uint64_t bad_frames = 0;  // whose bits did not reach the chip as whole words
  std::uint64_t writes = 0;      // to registers, apart from plain no-ops
  std::uint64_t odd_writes = 0;  // lawful or not, they are not what a driver sends
  unsigned set_up = 0;           // bit n: control register n was given a usual value

  bool ever_lit = false;
  std::optional<Time> dark_since;  // after it was lit

  bool is_coherent() const { return 4 * odd_writes <= writes; }

  void note_light(Time time, bool is_lit) {
    ever_lit = ever_lit || is_lit;
    dark_since = is_lit || !ever_lit ? std::nullopt : std::optional(dark_since.value_or(time));
  }
};

// All that a monitor has to say.
struct Observations {
  Findings findings;  // they break the datasheet or spoil the picture
  Findings hints;     // lawful, but worth a look
  Evidence evidence;
};

// What is known about the traffic before it starts.
struct Circumstances {
  bool from_power_up = false;  // nothing can have been shifted in before the first observation
  bool running = false;        // the chips were set up earlier
  bool matrix = false;         // the LEDs are no digits
};

struct MonitorContext {
  const Chip& chip;
  const Model& model;
  Observations& seen;
  std::function<void(const Transaction&)> on_transaction;  // may be empty
  Circumstances circumstances;
};

// Decodes what a host does on the bus, and reports its mistakes.
class Monitor {
 public:
  virtual ~Monitor() = default;

  // Call it after the model has seen the change. Changes of one time come in their order of effect.
  virtual void observe(Time time, Pins before, Pins after) = 0;

  // `resolution` is how far a recorded edge may lie from the real one.
  virtual void finish(Time time, Time resolution) = 0;

  // The first few, known after finish().
  virtual std::vector<Difference> differences() const { return {}; }
};

}  // namespace ledtwin::sim
