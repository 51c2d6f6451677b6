#include "sim/runner/design_port.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace ledtwin::sim {

std::string describe_ports(const std::vector<DesignPort>& ports) {
  std::vector<std::string> texts;
  texts.reserve(ports.size());
  for (const DesignPort& port : ports) {
    const int low = port.lowest_index;
    texts.push_back(fmt::format(
        "{} {}{}", !port.is_output ? "input" : (port.is_input ? "inout" : "output"),
        port.width == 1 ? "" : fmt::format("[{}:{}] ", low + port.width - 1, low), port.name));
  }
  return texts.empty() ? "none" : fmt::format("{}", fmt::join(texts, ", "));
}

}  // namespace ledtwin::sim
