#pragma once

#include "sim/runner/hierarchy.hpp"

namespace ledtwin::sim {

// All of a design's Verilog, as the preprocessor leaves it: one text, with `line directives.
class VerilogText {
 public:
  explicit VerilogText(std::string text);

  // One of each name.
  const std::vector<UnitOutline>& outlines() const { return outlines_; }
  bool has_time_unit(std::string_view module) const;

  // Text that Verilator takes as synthesis tools and event-driven simulators take the original.
  // The files in `verilog_2005` may use SystemVerilog's keywords as names.
  std::string for_verilator(const std::set<std::string>& verilog_2005, bool is_bench) const;

 private:
  struct Module {
    std::string name;
    TokenSpan tokens;
    bool has_time_unit = false;
  };

  TokenizedText text_;
  std::vector<Module> modules_;
  std::vector<UnitOutline> outlines_;
  std::vector<TokenSpan> left_out_;  // since another module has the name
};

}  // namespace ledtwin::sim
