#pragma once

#include "sim/port_map/design_port.hpp"
#include "sim/runner/ghdl/outline.hpp"

namespace ledtwin::sim {

// A port or a signal, or one field of it: a scalar, or arrays of one kind of scalar.
struct VhdlPort {
  // On the way from the signal to a scalar.
  struct Step {
    std::string field;           // of a record
    std::size_t dimensions = 0;  // or of an array
  };

  DesignPort port;
  VhdlObject signal;
  std::vector<Step> steps;
  VhdlType::Kind kind = VhdlType::Kind::Logic;  // of the scalar
  VhdlObject scalar;

  // What follows the signal's name to select each scalar, the rightmost first: "(3).mode(0)".
  std::vector<std::string> scalar_paths() const;
};

// The types that the files' packages and `local` declare, and the standard ones.
class VhdlTypes {
 public:
  VhdlTypes(const std::vector<VhdlFile>& files, const VhdlUnit* local);

  // With subtypes followed to their type.
  const VhdlType& of(const VhdlObject& object) const;
  bool lacks_range(const VhdlObject& object) const;

  // What holds no bits, such as a real, is left out. The shapes are not yet known.
  std::vector<VhdlPort> ports_of(const VhdlObject& signal) const;

 private:
  void add_ports(VhdlPort port, const VhdlObject& part, std::vector<VhdlPort>& ports) const;

  std::map<std::string, VhdlType> types_;
};

// Ranges may be any expression, so GHDL is asked. These declarations print them as they are
// elaborated.
std::string shape_probe(const std::vector<VhdlPort>& ports);

// Completes the ports from what the probe printed, and drops those that are empty.
void take_shapes(std::string_view printed, std::vector<VhdlPort>& ports);

}  // namespace ledtwin::sim
