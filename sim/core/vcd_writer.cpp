#include "sim/core/vcd_writer.hpp"

#include <fmt/format.h>

namespace ledtwin::sim {

constexpr std::string_view vcd_preamble = "$version ledtwin $end\n$timescale 1ps $end\n";

class VcdWriter::Scope : public Probe {
 public:
  Scope(VcdWriter& writer, const Chip& chip, const std::string& name, std::size_t length)
      : writer_(writer), groups_(length + 1) {
    writer.out_ << "$scope module " << name << " $end\n";
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      if (group != host_group) {
        writer.out_ << "$scope module chip" << group - 1 << " $end\n";
      }
      for (const Port& port : chip.ports) {
        if (port.is_per_chip() == (group != host_group)) {
          declare(group, port);
        }
      }
      if (group != host_group) {
        writer.out_ << "$upscope $end\n";
      }
    }
    writer.out_ << "$upscope $end\n";
  }

  void inputs_changed(Time time, std::size_t group, Pins pins) override {
    dump(time, group, pins, true);
  }
  void outputs_changed(Time time, std::size_t group, Pins pins) override {
    dump(time, group, pins, false);
  }

 private:
  struct Variable {
    const Port* port = nullptr;
    std::string code;
    std::optional<Pins> value;
  };

  void declare(std::size_t group, const Port& port) {
    constexpr std::size_t letters = 26;
    std::string code;
    for (std::size_t number = ++writer_.variables_; number != 0; number /= letters) {
      code += static_cast<char>('a' + number % letters);
    }
    const int width = port.bits.width;
    writer_.out_ << fmt::format("$var wire {} {} {}{} $end\n", width, code, port.name,
                                width == 1 ? "" : fmt::format(" [{}:0]", width - 1));
    groups_[group].push_back({&port, code});
  }

  void dump(Time time, std::size_t group, Pins pins, bool inputs) {
    for (Variable& variable : groups_[group]) {
      const Bits bits = variable.port->bits;
      const Pins value = bits.get(pins);
      if (variable.port->is_input() != inputs || variable.value == value) {
        continue;
      }
      variable.value = value;
      writer_.mark(time);
      writer_.out_ << (bits.width == 1
                           ? fmt::format("{}{}\n", value, variable.code)
                           : fmt::format("b{:0{}b} {}\n", value, bits.width, variable.code));
    }
  }

  VcdWriter& writer_;
  std::vector<std::vector<Variable>> groups_;
};

VcdWriter::VcdWriter(std::ostream& out, const Chip& chip, const std::vector<NamedBench>& benches,
                     Time offset)
    : out_(out), offset_(offset) {
  out << vcd_preamble;
  for (const NamedBench& named : benches) {
    scopes_.push_back(std::make_unique<Scope>(*this, chip, named.name, named.bench->length()));
  }
  out << "$enddefinitions $end\n";
  for (std::size_t index = 0; index < benches.size(); ++index) {
    benches[index].bench->attach(*scopes_[index]);
  }
}

VcdWriter::VcdWriter(std::ostream& out, const Chip& chip, const std::string& name,
                     std::size_t length)
    : out_(out), offset_() {
  out << vcd_preamble;
  scopes_.push_back(std::make_unique<Scope>(*this, chip, name, length));
  out << "$enddefinitions $end\n";
}

VcdWriter::~VcdWriter() = default;

Probe& VcdWriter::probe() {
  return *scopes_.front();
}

void VcdWriter::mark(Time time) {
  if (time > marked_) {
    marked_ = time;
    out_ << '#' << (time + offset_).count() << '\n';
  }
}

}  // namespace ledtwin::sim
