#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <vector>

#include "sim/core/bench.hpp"

namespace ledtwin::sim {

struct NamedBench {
  std::string name;
  Bench* bench = nullptr;
};

// Writes the pins of benches that run together, one scope each, as a value change dump.
class VcdWriter {
 public:
  // `offset` is added to every time.
  VcdWriter(std::ostream& out, const Chip& chip, const std::vector<NamedBench>& benches,
            Time offset = {});
  // One scope, for changes that the caller passes to probe().
  VcdWriter(std::ostream& out, const Chip& chip, const std::string& name, std::size_t length);
  VcdWriter(const VcdWriter&) = delete;
  VcdWriter& operator=(const VcdWriter&) = delete;
  ~VcdWriter();

  Probe& probe();

  // Lets the dump last until `time`.
  void mark(Time time);

 private:
  class Scope;

  std::ostream& out_;
  Time offset_;
  Time marked_ = Time::min();
  std::size_t variables_ = 0;
  std::vector<std::unique_ptr<Scope>> scopes_;
};

}  // namespace ledtwin::sim
