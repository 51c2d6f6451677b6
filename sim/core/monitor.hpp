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

struct MonitorContext {
  const Chip& chip;
  const Model& model;
  Findings& findings;
  std::function<void(const Transaction&)> on_transaction;  // may be empty
  bool from_power_up = false;  // nothing can have been shifted in before the first observation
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
