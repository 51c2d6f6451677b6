#include "sim/runner/hookup.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

std::optional<std::size_t> find_port(const Design& design, std::string_view name) {
  const auto ports = ports_of(design);
  const auto found = std::find_if(ports.begin(), ports.end(),
                                  [&](const LedtwinDesignPort& port) { return port.name == name; });
  return found == ports.end() ? std::nullopt : std::optional<std::size_t>(found - ports.begin());
}

std::size_t require_port(const Design& design, const std::string& name, bool is_input, int width) {
  const auto index = find_port(design, name);
  const LedtwinDesignPort* port = index ? &ports_of(design)[*index] : nullptr;
  if (port == nullptr || port->width != width || !(is_input ? port->is_input : port->is_output)) {
    throw InputError("the design needs a {}-bit {} '{}'; its ports are: {}", width,
                     is_input ? "input" : "output", name, describe_ports(design));
  }
  return *index;
}

std::size_t chips_in(const Chip& chip, const Design& design, std::size_t length) {
  const Port& own = *std::find_if(chip.ports.begin(), chip.ports.end(),
                                  [](const Port& port) { return port.role == Role::Own; });
  const auto index = find_port(design, own.name);
  return index && ports_of(design)[*index].width == own.bits.width ? 1 : length;
}

}  // namespace

Hookup standard_hookup(const Chip& chip, const Design& design, std::size_t length) {
  Hookup hookup{.design = &design, .chips = chips_in(chip, design, length)};
  hookup.clock = {require_port(design, "sys_clk", true, 1)};
  if (find_port(design, "sys_rst")) {
    hookup.reset = {require_port(design, "sys_rst", true, 1)};
  }
  for (const Port& port : chip.ports) {
    const int copies = port.is_per_chip() ? static_cast<int>(hookup.chips) : 1;
    const std::size_t index =
        require_port(design, port.name, port.is_input(), copies * port.bits.width);
    for (int copy = 0; copy < copies; ++copy) {
      hookup.connections.push_back({port.is_input(),
                                    static_cast<std::size_t>(copy),
                                    port.bits,
                                    {index, copy * port.bits.width},
                                    port.role == Role::SerialOut});
    }
  }
  return hookup;
}

std::string describe_ports(const Design& design) {
  std::vector<std::string> ports;
  for (const LedtwinDesignPort& port : ports_of(design)) {
    ports.push_back(fmt::format("{} {}{}",
                                !port.is_output ? "input"
                                : port.is_input ? "inout"
                                                : "output",
                                port.width == 1 ? "" : fmt::format("[{}:0] ", port.width - 1),
                                port.name));
  }
  return ports.empty() ? "none" : fmt::format("{}", fmt::join(ports, ", "));
}

}  // namespace ledtwin::sim
