#include "sim/runner/ties.hpp"

#include <algorithm>
#include <set>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

struct Tie {
  std::size_t port = 0;
  std::vector<int> positions;
  PortValue bits;
  Time from = Time::min();
  Time until = Time::max();

  void apply(PortValue& value) const {
    for (std::size_t bit = 0; bit < bits.size(); ++bit) {
      value[positions[bit]] = bits[bit];
    }
  }
};

void parse_tie_times(std::string_view text, Tie& tie) {
  const std::size_t dots = text.find("..");
  tie.from = parse_time(text.substr(0, dots));
  tie.until = dots == std::string_view::npos ? tie.until : parse_time(text.substr(dots + 2));
  if (tie.from < Time::zero() || tie.until <= tie.from) {
    throw InputError("FROM must be 0 or later, and UNTIL later still");
  }
}

Tie parse_tie(std::string_view text, const PortMap& port_map, const TieValues& spare) {
  const std::size_t equals = text.rfind('=');
  if (equals == std::string_view::npos) {
    throw InputError("write PORT=VALUE, as in en=1, mode=0b10, value=0x1F or start=1@1ms..2ms");
  }
  const Selection selection = port_map.select(text.substr(0, equals));
  const auto port = port_map.port_named(selection.name);
  if (!port || !spare.contains(*port)) {
    std::vector<std::string> names;
    for (const auto& entry : spare) {
      names.push_back(port_map.ports[entry.first].name);
    }
    throw InputError("the inputs that no pin drives are: {}",
                     names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")));
  }
  const DesignPort& declared = port_map.ports[*port];
  const std::string_view value = text.substr(equals + 1);
  const std::size_t at = value.find('@');
  Tie tie{*port, selection.positions_in(declared)};
  tie.bits = parse_port_value(value.substr(0, at), declared, tie.positions.size());
  if (at != std::string_view::npos) {
    parse_tie_times(value.substr(at + 1), tie);
  }
  PortValue alone = resting_value(declared);
  tie.apply(alone);
  check_bounds(alone, declared);
  return tie;
}

// `ties` are in the order in which they begin.
PortValue value_at(Time time, std::size_t port, const PortMap& port_map,
                   const std::vector<Tie>& ties) {
  PortValue value = resting_value(port_map.ports[port]);
  for (const Tie& tie : ties) {
    if (tie.port == port && tie.from <= time && time < tie.until) {
      tie.apply(value);
    }
  }
  return value;
}

bool changes_in_time(const Ties& ties, std::size_t port) {
  return std::any_of(ties.changes.begin(), ties.changes.end(),
                     [&](const TieChange& change) { return change.port == port; });
}

}  // namespace

Ties tie_spare_inputs(const PortMap& port_map, const std::vector<std::string>& ties) {
  Ties result;
  for (std::size_t port = 0; port < port_map.ports.size(); ++port) {
    if (port_map.is_spare_input(port)) {
      result.first[port] = {};
    }
  }
  std::vector<Tie> parsed;
  std::set<std::pair<Time, std::size_t>> moments;
  for (const std::string& text : ties) {
    try {
      const Tie& tie = parsed.emplace_back(parse_tie(text, port_map, result.first));
      moments.insert({{tie.from, tie.port}, {tie.until, tie.port}});
    } catch (const InputError& error) {
      throw InputError("--tie {}: {}", text, error.what());
    }
  }
  std::stable_sort(parsed.begin(), parsed.end(),
                   [](const Tie& a, const Tie& b) { return a.from < b.from; });
  for (auto& [port, value] : result.first) {
    value = value_at(Time::min(), port, port_map, parsed);
  }
  for (const auto& [time, port] : moments) {
    if (time != Time::min() && time != Time::max()) {
      result.changes.push_back({time, port, value_at(time, port, port_map, parsed)});
    }
  }
  return result;
}

std::vector<std::size_t> inputs_tied_low(const Ties& ties) {
  std::vector<std::size_t> ports;
  for (const auto& [port, value] : ties.first) {
    if (value.find_first_not_of('0') == std::string::npos && !changes_in_time(ties, port)) {
      ports.push_back(port);
    }
  }
  return ports;
}

std::vector<std::string> port_map_notes(const PortMap& port_map, const Ties& ties) {
  std::vector<std::string> tied;
  for (const auto& [index, value] : ties.first) {
    const DesignPort& port = port_map.ports[index];
    tied.push_back(fmt::format("{}={}{}", port.name, describe_port_value(value, port),
                               changes_in_time(ties, index) ? " at first" : ""));
  }
  std::vector<std::string> unread;
  for (std::size_t port = 0; port < port_map.ports.size(); ++port) {
    const DesignPort& each = port_map.ports[port];
    if (each.is_output && !each.is_signal() && port_map.bits_bound(port) == 0) {
      unread.push_back(each.name);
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
