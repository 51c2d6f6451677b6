#include "hls/chain.hpp"

#include <fmt/format.h>

#include "hls/lang/listing.hpp"

namespace ledtwin::hls {

Component chain_of(const Component& chip, int length, const ChainPorts& chain_ports) {
  Component chain{.name = "chain", .children = {chip}};
  Listing ports;
  Listing nets;
  Listing connections;
  for (const ModulePort& port : chip.ports) {
    const bool serial = port.name == chain_ports.serial_in || port.name == chain_ports.serial_out;
    const bool wired_or = chain_ports.wired_or.contains(port.name);
    const bool per_chip =
        port.is_output ? !serial && !wired_or : chain_ports.own_inputs.contains(port.name);
    std::string connection = port.name;
    if (serial && !port.is_output) {
      connection = "link[n]";
      nets.add(1, "wire [CHIPS:0] link;");
      nets.add(1, fmt::format("assign link[0] = {};", port.name));
    } else if (serial) {
      connection = "link[n+1]";
      nets.add(1, fmt::format("assign {} = link[CHIPS];", port.name));
    } else if (wired_or) {
      connection = fmt::format("each_{}[n]", port.name);
      nets.add(1, fmt::format("wire [CHIPS-1:0] each_{};", port.name));
      nets.add(1, fmt::format("assign {0} = |each_{0};", port.name));
    } else if (per_chip) {
      connection += port.width == 1 ? "[n]" : fmt::format("[{0}*n+:{0}]", port.width);
    }
    const char* comma = &port == &chip.ports.back() ? "" : ",";
    chain.ports.push_back({port.name, port.width * (per_chip ? length : 1), port.is_output});
    ports.add(2, fmt::format("{} wire {}{}", port.is_output ? "output" : "input ",
                             ranged(chain.ports.back().width, port.name), comma));
    connections.add(5, fmt::format(".{}({}){}", port.name, connection, comma));
  }

  Listing text;
  text.comment(0, fmt::format("{} chips. Chip 0 is next to the host and has the low bits of each "
                              "wide port.",
                              length));
  text.add(0, fmt::format("module {}{} (", module_prefix, chain.name));
  text.append(ports);
  text.add(0, ");");
  text.add(1, fmt::format("localparam CHIPS = {};", length));
  text.blank();
  text.append(nets);
  text.blank();
  text.add(1, "genvar n;");
  text.add(1, "generate");
  text.add(2, "for (n = 0; n < CHIPS; n = n + 1) begin : chips");
  text.add(3, fmt::format("{}{} u_chip (", module_prefix, chip.name));
  text.append(connections);
  text.add(3, ");");
  text.add(2, "end");
  text.add(1, "endgenerate");
  text.add(0, "endmodule");
  chain.verilog = text.text();
  return chain;
}

}  // namespace ledtwin::hls
