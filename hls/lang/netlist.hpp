#pragma once

#include <unordered_map>
#include <unordered_set>

#include "hls/lang/design.hpp"

namespace ledtwin::hls::detail {

// A whole design without its statements and hierarchy: one expression for each signal.
struct Netlist {
  struct Driver {
    Expr value;
    Where where;
  };
  struct Register {
    SignalPtr signal;
    Expr next;
    Expr clock;  // null for sys_clk
    Where where;
  };
  struct Placement {
    std::string path;  // "u_left.u_adder.", and empty for the top
    Where where;
  };
  template <typename What>
  struct Placed {
    What what;
    Where where;
  };

  std::vector<const ModuleData*> modules;             // each before its instances
  std::unordered_map<const Signal*, Driver> drivers;  // of all that is combinational
  std::unordered_map<const ModuleData*, Placement> placements;
  std::vector<Register> registers;
  std::vector<Reading> readings;
  std::vector<Placed<Ram>> rams;
  std::vector<Placed<Assertion>> assertions;
  std::unordered_set<const Signal*> read_outside;  // outputs that their parents use

  // For messages: in quotes, after the instances that it is in.
  std::string name_of(const Signal& signal) const;
};

// Throws DesignError for anything undriven, a latch, a combinational loop, an unmarked crossing, or
// a sequence that reads a signal which is behind its variables.
Netlist elaborate(const ModuleData& top);

}  // namespace ledtwin::hls::detail
