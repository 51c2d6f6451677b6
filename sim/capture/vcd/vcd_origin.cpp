#include "sim/capture/vcd/vcd_origin.hpp"

#include <array>
#include <cctype>
#include <string_view>

#include "sim/capture/numbers.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

struct VcdWriter {
  std::string_view mark;  // starts a word, in lower case
  std::string_view name;
  Origin origin = Origin::Simulator;
};

constexpr std::array vcd_writers = {
    VcdWriter{"libsigrok", "sigrok", Origin::LogicAnalyser},
    VcdWriter{"sigrok", "sigrok", Origin::LogicAnalyser},
    VcdWriter{"pulseview", "PulseView", Origin::LogicAnalyser},
    VcdWriter{"saleae", "Saleae Logic", Origin::LogicAnalyser},
    VcdWriter{"dsview", "DSView", Origin::LogicAnalyser},
    VcdWriter{"kingst", "KingstVIS", Origin::LogicAnalyser},
    VcdWriter{"digilent", "Digilent WaveForms", Origin::LogicAnalyser},
    VcdWriter{"glasgow", "Glasgow", Origin::LogicAnalyser},
    VcdWriter{"wokwi", "Wokwi's logic analyser", Origin::LogicAnalyser},
    VcdWriter{"simavr", "simavr, which records a processor's pins", Origin::LogicAnalyser},
    VcdWriter{"logic analy", "a logic analyser", Origin::LogicAnalyser},
    VcdWriter{"acquisition with", "a logic analyser", Origin::LogicAnalyser},
    VcdWriter{"ledtwin", "ledtwin"},
    VcdWriter{"icarus", "Icarus Verilog"},
    VcdWriter{"iverilog", "Icarus Verilog"},
    VcdWriter{"verilat", "Verilator"},
    VcdWriter{"ghdl", "GHDL"},
    VcdWriter{"nvc", "NVC"},
    VcdWriter{"modelsim", "ModelSim"},
    VcdWriter{"questa", "Questa"},
    VcdWriter{"vcs", "VCS"},
    VcdWriter{"xcelium", "Xcelium"},
    VcdWriter{"xmsim", "Xcelium"},
    VcdWriter{"ncsim", "Incisive"},
    VcdWriter{"vivado", "Vivado"},
    VcdWriter{"xsim", "Vivado"},
    VcdWriter{"isim", "ISim"},
    VcdWriter{"aldec", "an Aldec simulator"},
    VcdWriter{"riviera", "Riviera-PRO"},
    VcdWriter{"active-hdl", "Active-HDL"},
    VcdWriter{"cocotb", "cocotb"},
    VcdWriter{"systemc", "SystemC"},
    VcdWriter{"yosys", "Yosys"},
    VcdWriter{"cxxrtl", "CXXRTL"},
    VcdWriter{"amaranth", "Amaranth"},
    VcdWriter{"nmigen", "nMigen"},
    VcdWriter{"myhdl", "MyHDL"}};

const VcdWriter* writer_named_in(std::string_view original) {
  const std::string text = to_lower(original);
  for (const VcdWriter& writer : vcd_writers) {
    for (auto at = text.find(writer.mark); at != std::string::npos;
         at = text.find(writer.mark, at + 1)) {
      if (at == 0 || std::isalpha(static_cast<unsigned char>(text[at - 1])) == 0) {
        return &writer;
      }
    }
  }
  return nullptr;
}

}  // namespace

void judge_vcd_origin(const VcdMarks& marks, Info& info) {
  const VcdWriter* writer = writer_named_in(marks.version);
  writer = writer != nullptr ? writer : writer_named_in(marks.comments);
  if (writer != nullptr) {
    info.origin = writer->origin;
    info.origin_reason = "written by " + std::string(writer->name);
  } else if (marks.nested_scopes || marks.hdl_variables) {
    info.origin = Origin::Simulator;
    info.origin_reason = marks.nested_scopes ? "no known writer, but a design's nested scopes"
                                             : "no known writer, but a design's variables";
  } else {
    info.origin = Origin::LogicAnalyser;
    info.origin_reason = "no known writer, and only a flat list of wires";
  }
}

bool names_ila_software(const VcdMarks& marks) {
  const std::string version = to_lower(marks.version);
  return version.find("vivado") != std::string::npos ||
         version.find("chipscop") != std::string::npos;
}

std::optional<Hertz> stated_sample_rate(const VcdMarks& marks) {
  const std::string text = to_lower(marks.comments);
  for (const std::string_view lead :
       {"channels at ", "probes at ", "samplerate:", "sample rate:"}) {
    if (const auto at = text.find(lead); at != std::string::npos) {
      return parse_sample_rate(std::string_view(text).substr(at + lead.size()));
    }
  }
  return std::nullopt;
}

}  // namespace ledtwin::capture
