#pragma once

#include <memory>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "sim/core/bench.hpp"

namespace ledtwin::sim {

struct NamedBench {
  std::string name;
  Bench* bench = nullptr;
};

enum class VcdForm {
  Standard,  // vectors, scopes and picoseconds
  // sigrok stops at a vector, ignores scopes, and makes a sample of every unit of time. So this has
  // a wire for each bit, with its scope in its name, and nanoseconds.
  Sigrok,
};

// Where a waveform goes, if anywhere.
struct VcdOutput {
  std::ostream* stream = nullptr;
  VcdForm form = VcdForm::Standard;

  explicit operator bool() const { return stream != nullptr; }
};

// Writes the pins of benches that run together, one scope each, as a value change dump.
class VcdWriter {
 public:
  // `offset` is added to every time.
  VcdWriter(const VcdOutput& output, const Chip& chip, const std::vector<NamedBench>& benches,
            Time offset = {});
  // One scope, for changes that the caller passes to probe().
  VcdWriter(const VcdOutput& output, const Chip& chip, const std::string& name, std::size_t length);
  VcdWriter(const VcdWriter&) = delete;
  VcdWriter& operator=(const VcdWriter&) = delete;
  ~VcdWriter();

  Probe& probe();

  // Lets the dump last until `time`.
  void mark(Time time);

 private:
  class Scope;

  // A variable's new value, as the file has it.
  struct Change {
    Time time{};
    std::string line;
  };

  void write_preamble();
  void write(Change change);
  void repeat_period(Time period, std::uint64_t times);

  std::ostream& out_;
  VcdForm form_;
  Time offset_;
  std::int64_t marked_ = -1;  // in the file's unit
  std::size_t variables_ = 0;
  std::vector<std::unique_ptr<Scope>> scopes_;
  // Since idle time was marked. Empty otherwise, and if they were too many to keep.
  std::optional<std::vector<Change>> period_;
};

}  // namespace ledtwin::sim
