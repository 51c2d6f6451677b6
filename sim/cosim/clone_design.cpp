#include "sim/cosim/clone_design.hpp"

#include "sim/cosim/prebuilt.hpp"
#include "sim/runner/clone_ports.hpp"
#include "sim/runner/verilator/compile.hpp"
#include "sim/runner/verilator/simulation.hpp"
#include "support/files.hpp"

namespace ledtwin::sim {

Design load_clone(const Chip& chip, const hls::Clone& clone, std::size_t chips) {
  const PortMap port_map = map_clone_ports(chip, clone_ports(chip, chips), chips);
  for (const PrebuiltClone& prebuilt : prebuilt_clones()) {
    if (prebuilt.verilog == clone.verilog) {
      return verilated_design(*prebuilt.harness(), port_map);
    }
  }
  const ScratchDirectory scratch;
  write_file(scratch / "clone.v", clone.verilog);
  return compile_design({.files = {"clone.v"}, .top = clone.top, .directory = scratch.path()},
                        port_map);
}

Design compile_clone(const Chip& chip, const Sources& sources, std::size_t length) {
  return compile_design(sources, map_clone_ports(chip, find_ports(sources), length));
}

}  // namespace ledtwin::sim
