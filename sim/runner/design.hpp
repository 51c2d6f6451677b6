#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "sim/runner/ties.hpp"

// All that the runner needs from a simulator.
namespace ledtwin::sim {

// One running copy of a design inside its harness. It starts with the clock high and the reset off.
// Whatever ends a simulation, such as $finish, is thrown as std::runtime_error.
class Simulation {
 public:
  virtual ~Simulation() = default;

  // Each returns once the design has settled.
  virtual void set_reset(bool active) = 0;
  virtual void set_inputs(std::size_t chip, Pins levels) = 0;

  virtual Pins outputs(std::size_t chip) const = 0;

  // Toggles the clock, counting `toggles` up to `until`. Returns true at once after a toggle that
  // moves an output.
  virtual bool run_clock(long long& toggles, long long until) = 0;
};

// A design that is compiled, and bound to the harness.
struct Design {
  PortMap port_map;
  // `first_inputs` are every chip's levels at power-up, and no edges.
  std::function<std::unique_ptr<Simulation>(Pins first_inputs, const Ties&)> start;
  std::vector<std::pair<std::string, std::string>> stand_ins;  // the simulator's paths, the user's

  std::string with_real_paths(std::string message) const;
};

}  // namespace ledtwin::sim
