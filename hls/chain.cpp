#include "hls/chain.hpp"

#include <fmt/format.h>

#include "hls/lang/design.hpp"
#include "hls/lang/listing.hpp"

namespace ledtwin::hls {

std::string chain_of(const Module& chip, const std::string& chip_name, const std::string& name,
                     int length, const ChainPorts& chain_ports) {
  using detail::Listing;
  const std::vector<detail::SignalPtr> pins = detail::data_of(chip).ports();
  Listing ports;
  Listing nets;
  Listing connections;
  for (const detail::SignalPtr& pin : pins) {
    const detail::Signal& port = *pin;
    const bool is_output = port.port == detail::Signal::Port::Output;
    const int width = port.shape.width;
    const bool serial = port.name == chain_ports.serial_in || port.name == chain_ports.serial_out;
    const bool wired_or = chain_ports.wired_or.contains(port.name);
    const bool per_chip =
        is_output ? !serial && !wired_or : chain_ports.own_inputs.contains(port.name);
    std::string connection = port.name;
    if (serial && !is_output) {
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
      connection += width == 1 ? "[n]" : fmt::format("[{0}*n+:{0}]", width);
    }
    const char* comma = pin == pins.back() ? "" : ",";
    ports.add(2, fmt::format("{} wire {}{}", is_output ? "output" : "input ",
                             detail::ranged(width * (per_chip ? length : 1), port.name), comma));
    connections.add(5, fmt::format(".{}({}){}", port.name, connection, comma));
  }

  Listing text;
  text.comment(0, fmt::format("{} chips. Chip 0 is next to the host and has the low bits of each "
                              "wide port.",
                              length));
  text.add(0, fmt::format("module {} (", name));
  text.append(ports);
  text.add(0, ");");
  text.add(1, fmt::format("localparam CHIPS = {};", length));
  text.blank();
  text.append(nets);
  text.blank();
  text.add(1, "genvar n;");
  text.add(1, "generate");
  text.add(2, "for (n = 0; n < CHIPS; n = n + 1) begin : chips");
  text.add(3, fmt::format("{} u_chip (", chip_name));
  text.append(connections);
  text.add(3, ");");
  text.add(2, "end");
  text.add(1, "endgenerate");
  text.add(0, "endmodule");
  return text.text();
}

}  // namespace ledtwin::hls
