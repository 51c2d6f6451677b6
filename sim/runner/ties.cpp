#include "sim/runner/ties.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "support/error.hpp"

namespace ledtwin::sim {
namespace {

std::optional<std::uint64_t> parse_tie_value(std::string_view text) {
  const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : 10;
  text.remove_prefix(base == 10 ? 0 : 2);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

}  // namespace

Ties tie_spare_inputs(const PortMap& port_map, const std::vector<std::string>& ties) {
  Ties values;
  std::vector<std::string> names;
  for (std::size_t port = 0; port < port_map.ports.size(); ++port) {
    if (!port_map.ports[port].is_output && port_map.bits_bound(port) < port_map.ports[port].width) {
      values[port] = 0;
      names.push_back(port_map.ports[port].name);
    }
  }
  for (const std::string& tie : ties) {
    const std::size_t equals = tie.rfind('=');
    const auto value = parse_tie_value(std::string_view(tie).substr(equals + 1));
    if (equals == std::string::npos || !value) {
      throw InputError("--tie {}: write PORT=VALUE, as in en=1, mode=0b10 or value=0x1F", tie);
    }
    const auto spare = std::find_if(values.begin(), values.end(), [&](const auto& entry) {
      return port_map.ports[entry.first].name == tie.substr(0, equals);
    });
    if (spare == values.end()) {
      throw InputError("--tie {}: the inputs that no pin drives are: {}", tie,
                       names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")));
    }
    if (const int width = port_map.ports[spare->first].width; width < 64 && *value >> width != 0) {
      throw InputError("--tie {}: the value does not fit the {}-bit port", tie, width);
    }
    spare->second = *value;
  }
  return values;
}

std::vector<std::string> port_map_notes(const PortMap& port_map, const Ties& ties) {
  std::vector<std::string> tied;
  for (const auto& [port, value] : ties) {
    tied.push_back(fmt::format("{}={}", port_map.ports[port].name, value));
  }
  std::vector<std::string> unread;
  for (std::size_t port = 0; port < port_map.ports.size(); ++port) {
    if (port_map.ports[port].is_output && port_map.bits_bound(port) == 0) {
      unread.push_back(port_map.ports[port].name);
    }
  }
  std::vector<std::string> notes;
  if (!tied.empty()) {
    notes.push_back(fmt::format("Inputs tied off (see --tie): {}.", fmt::join(tied, ", ")));
  }
  if (!unread.empty()) {
    notes.push_back(fmt::format("Outputs left open (see --pin): {}.", fmt::join(unread, ", ")));
  }
  return notes;
}

}  // namespace ledtwin::sim
