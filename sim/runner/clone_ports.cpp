#include "sim/runner/clone_ports.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

const DesignPort* find_design_port(const PortMap& map, std::string_view name) {
  const auto found = std::find_if(map.ports.begin(), map.ports.end(),
                                  [&](const DesignPort& port) { return port.name == name; });
  return found == map.ports.end() ? nullptr : &*found;
}

// Binds `pin` to the port of its name, which holds `copies` of it side by side.
void bind_copy(PortMap& map, const HarnessPin& pin, int copy = 0, int copies = 1) {
  const DesignPort* port = find_design_port(map, pin.name);
  const int width = copies * pin.bits.width;
  if (port == nullptr || port->width != width ||
      !(pin.into_design ? port->is_input : port->is_output)) {
    throw InputError("the design needs a {}-bit {} '{}'; its ports are: {}", width,
                     pin.into_design ? "input" : "output", pin.name, describe_ports(map.ports));
  }
  for (int bit = 0; bit < pin.bits.width; ++bit) {
    map.bindings.push_back({map.pins.size(), bit, static_cast<std::size_t>(port - map.ports.data()),
                            copy * pin.bits.width + bit});
  }
  map.pins.push_back(pin);
}

}  // namespace

std::vector<DesignPort> clone_ports(const Chip& chip, std::size_t chips, bool has_reset) {
  std::vector<DesignPort> ports = {plain_port("sys_clk", 1, true, false)};
  if (has_reset) {
    ports.push_back(plain_port("sys_rst", 1, true, false));
  }
  for (const Port& port : chip.ports) {
    const int copies = port.is_per_chip() ? static_cast<int>(chips) : 1;
    ports.push_back(
        plain_port(port.name, port.bits.width * copies, port.is_input(), !port.is_input()));
  }
  return ports;
}

PortMap map_clone_ports(const Chip& chip, std::vector<DesignPort> ports, std::size_t length) {
  PortMap map{.ports = std::move(ports)};
  const Port& own = *std::find_if(chip.ports.begin(), chip.ports.end(),
                                  [](const Port& port) { return port.role == Role::Own; });
  const DesignPort* found = find_design_port(map, own.name);
  map.chips = found != nullptr && found->width == own.bits.width ? 1 : length;

  for (const HarnessPin& pin : system_pins(true)) {
    if (pin.required || find_design_port(map, pin.name) != nullptr) {
      bind_copy(map, pin);
    }
  }
  for (const Port& port : chip.ports) {
    const int copies = port.is_per_chip() ? static_cast<int>(map.chips) : 1;
    for (int copy = 0; copy < copies; ++copy) {
      bind_copy(map,
                {.name = port.name,
                 .into_design = port.is_input(),
                 .bits = port.bits,
                 .chip = port.role == Role::SerialOut ? map.chips - 1 : copy},
                copy, copies);
    }
  }
  return map;
}

}  // namespace ledtwin::sim
