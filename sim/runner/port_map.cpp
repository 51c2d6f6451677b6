#include "sim/runner/port_map.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "sim/capture/channel_names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

// "seg", "seg[3]" or "seg[6:0]".
struct Selection {
  std::string name;
  std::optional<std::pair<int, int>> range;

  // Each bit's distance from the lowest index, the rightmost first.
  std::vector<int> bits(int width, int lowest_index) const {
    const auto [left, right] = range.value_or(std::pair(lowest_index + width - 1, lowest_index));
    if (std::min(left, right) < lowest_index || std::max(left, right) >= lowest_index + width) {
      throw InputError("{} has the bits {} to {}", name, lowest_index, lowest_index + width - 1);
    }
    std::vector<int> chosen = {right - lowest_index};
    while (chosen.back() != left - lowest_index) {
      chosen.push_back(chosen.back() + (left > right ? 1 : -1));
    }
    return chosen;
  }
};

int parse_bit_index(std::string_view text) {
  int index = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), index);
  if (error != std::errc() || end != text.data() + text.size()) {
    throw InputError("'{}' is not a bit's index", text);
  }
  return index;
}

Selection parse_selection(std::string_view text) {
  const std::size_t open = text.rfind('[');
  if (open == std::string_view::npos || !text.ends_with(']')) {
    return {std::string(text)};
  }
  const std::string_view range = text.substr(open + 1, text.size() - open - 2);
  const std::size_t colon = range.find(':');
  return {std::string(text.substr(0, open)), std::pair(parse_bit_index(range.substr(0, colon)),
                                                       parse_bit_index(range.substr(colon + 1)))};
}

class PortMapper {
 public:
  explicit PortMapper(PortMap& port_map) : port_map_(port_map) {}

  void assign(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
      throw InputError("write it as PIN=PORT or PIN=~PORT");
    }
    const Selection pin_part = parse_selection(trim(assignment.substr(0, equals)));
    const std::string name = to_lower(pin_part.name);
    std::string_view target = trim(assignment.substr(equals + 1));
    const bool inverted = target.starts_with('~');
    target.remove_prefix(inverted ? 1 : 0);
    if (target == "none" && !port_named(target)) {
      left_out_.insert(pin_named(name));
      return;
    }
    const Selection port =
        port_named(target) ? Selection{std::string(target)} : parse_selection(target);
    const auto index = port_named(port.name);
    if (!index) {
      throw InputError("the design has no port '{}'", port.name);
    }
    for (std::size_t pin = 0; pin < port_map_.pins.size(); ++pin) {
      if (!name.empty() && port_map_.pins[pin].inverse == name &&
          !port_map_.ports[*index].is_output) {
        bind(pin, pin_part, *index, port, !inverted);
        return;
      }
    }
    bind(pin_named(name), pin_part, *index, port, inverted);
  }

  // Every exact name is settled before any guess can take its port.
  void find_the_rest() {
    for (const bool guess : {false, true}) {
      for (std::size_t pin = 0; pin < port_map_.pins.size(); ++pin) {
        if (!is_bound(pin) && !left_out_.contains(pin)) {
          guess ? guess_port(pin) : take_namesake(pin);
        }
      }
    }
    for (std::size_t pin = 0; pin < port_map_.pins.size(); ++pin) {
      complete(pin);
    }
  }

 private:
  struct Candidate {
    std::size_t port = 0;
    std::size_t rank = 0;
    bool inverted = false;
  };

  std::size_t pin_named(const std::string& name) const {
    std::vector<std::string> names;
    for (const HarnessPin& pin : port_map_.pins) {
      if (pin.name == name) {
        return names.size();
      }
      names.push_back(pin.name);
    }
    throw InputError("there is no pin '{}'; the pins are {}", name, fmt::join(names, ", "));
  }

  std::size_t pull_of(const HarnessPin& line) const {
    return std::find_if(port_map_.pins.begin(), port_map_.pins.end(),
                        [&](const HarnessPin& pin) { return pin.line == line.name; }) -
           port_map_.pins.begin();
  }

  std::optional<std::size_t> port_named(std::string_view name) const {
    for (std::size_t port = 0; port < port_map_.ports.size(); ++port) {
      if (port_map_.ports[port].name == name) {
        return port;
      }
    }
    return std::nullopt;
  }

  bool is_bound(std::size_t pin, std::optional<int> bit = {}) const {
    return std::any_of(port_map_.bindings.begin(), port_map_.bindings.end(),
                       [&](const Binding& binding) {
                         return binding.pin == pin && (!bit || binding.pin_bit == *bit);
                       });
  }

  static bool can_meet(const HarnessPin& pin, const DesignPort& port) {
    return pin.into_design ? port.is_input : port.is_output;
  }

  void bind(std::size_t pin_index, const Selection& pin_part, std::size_t port_index,
            const Selection& selected, bool inverted) {
    const HarnessPin& pin = port_map_.pins[pin_index];
    const DesignPort& port = port_map_.ports[port_index];
    const std::vector<int> pin_bits = pin_part.bits(pin.bits.width, 0);
    const std::vector<int> port_bits = selected.bits(port.width, port.lowest_index);
    // An output or an inout that carries a line's level also pulls it.
    const bool pulls_line = pin.kind == HarnessPin::Kind::Line && port.is_output;
    if (!can_meet(pin, port) && !pulls_line) {
      throw InputError("{} must be an {} of the design, and '{}' is not", pin.name,
                       pin.into_design ? "input" : "output", port.name);
    }
    if (pin_bits.size() != port_bits.size()) {
      throw InputError("{} needs {} bit{}, and '{}' gives {}", pin.name, pin_bits.size(),
                       pin_bits.size() == 1 ? "" : "s", port.name, port_bits.size());
    }
    if (pulls_line && port.is_input && (inverted || port.width != 1)) {
      throw InputError("an inout for {} must be one bit wide and not inverted", pin.name);
    }
    for (std::size_t at = 0; at < pin_bits.size(); ++at) {
      Binding binding{
          pin_index, pin_bits[at], port_index, port_bits[at], selected.range.has_value(), inverted};
      if (can_meet(pin, port)) {
        add(binding);
      }
      if (pulls_line) {
        binding.pin = pull_of(pin);
        binding.inverted = !inverted;
        add(binding);
      }
    }
    const auto text = [](const Selection& each) {
      const auto [left, right] = each.range.value_or(std::pair(0, 0));
      return !each.range     ? each.name
             : left == right ? fmt::format("{}[{}]", each.name, left)
                             : fmt::format("{}[{}:{}]", each.name, left, right);
    };
    port_map_.assignments.push_back(fmt::format("{}={}{}", text({pin.name, pin_part.range}),
                                                inverted ? "~" : "", text(selected)));
  }

  void add(const Binding& binding) {
    const HarnessPin& pin = port_map_.pins[binding.pin];
    if (!pin.into_design && pin.kind != HarnessPin::Kind::Pull &&
        is_bound(binding.pin, binding.pin_bit)) {
      throw InputError("{} is given twice", pin.name);
    }
    for (const Binding& other : port_map_.bindings) {
      if (pin.into_design && port_map_.pins[other.pin].into_design && other.port == binding.port &&
          other.port_bit == binding.port_bit) {
        throw InputError("'{}' is already driven by {}", port_map_.ports[binding.port].name,
                         port_map_.pins[other.pin].name);
      }
    }
    port_map_.bindings.push_back(binding);
  }

  void bind_whole(std::size_t pin, std::size_t port, bool inverted) {
    bind(pin, {}, port, {port_map_.ports[port].name}, inverted);
  }

  void take_namesake(std::size_t pin) {
    const HarnessPin& wanted = port_map_.pins[pin];
    const auto port = port_named(wanted.name);
    // A controller's `clk` input is its system clock, not the chip's pin of that name.
    if (port && port_map_.bits_bound(*port) == 0 && can_meet(wanted, port_map_.ports[*port])) {
      bind_whole(pin, *port, false);
    }
  }

  static std::optional<Candidate> resemblance(const HarnessPin& pin, const DesignPort& port) {
    const std::string name = to_lower(port.name);
    const std::size_t count = pin.port_names.size();
    for (std::size_t rank = 0; rank < (pin.any_prefix ? 2 : 1) * count; ++rank) {
      const std::string& known = pin.port_names[rank % count];
      const std::string bare = known.substr(known.starts_with('~') ? 1 : 0);
      if (rank < count ? name == bare : name.ends_with("_" + bare)) {
        return Candidate{.rank = rank, .inverted = known.starts_with('~')};
      }
    }
    const auto mentions = [&](const char* word) { return name.find(word) != std::string::npos; };
    const bool is_bus_clock = ("_" + name).ends_with("_sclk") || mentions("spi");
    if (pin.kind == HarnessPin::Kind::Clock && (mentions("clk") || mentions("clock")) &&
        !is_bus_clock && !name.ends_with("en")) {
      return Candidate{.rank = 2 * count};
    }
    if (!pin.aliases.empty()) {
      if (const auto match = capture::PinNames({"", pin.aliases}).match(port.name)) {
        return Candidate{.rank = 2 * count + match->rank,
                         .inverted = pin.kind == HarnessPin::Kind::Pull};
      }
    }
    return std::nullopt;
  }

  void guess_port(std::size_t pin) {
    const HarnessPin& wanted = port_map_.pins[pin];
    std::vector<Candidate> found;
    for (std::size_t port = 0; port < port_map_.ports.size(); ++port) {
      const DesignPort& each = port_map_.ports[port];
      if (port_map_.bits_bound(port) != 0 || !can_meet(wanted, each) ||
          each.width != wanted.bits.width) {
        continue;
      }
      if (auto candidate = resemblance(wanted, each)) {
        candidate->port = port;
        found.push_back(*candidate);
      }
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const Candidate& a, const Candidate& b) { return a.rank < b.rank; });
    if (found.size() > 1 && found[0].rank == found[1].rank) {
      throw InputError("{0} could be '{1}' or '{2}'; choose with --pin {0}=PORT", wanted.name,
                       port_map_.ports[found[0].port].name, port_map_.ports[found[1].port].name);
    }
    for (const Candidate& each : found) {
      // A pad's output enable and its data pull the line together.
      const bool is_partner =
          wanted.kind == HarnessPin::Kind::Pull && each.rank < 2 * wanted.port_names.size();
      if (&each == &found.front() || is_partner) {
        const bool is_pad =
            wanted.kind == HarnessPin::Kind::Pull && port_map_.ports[each.port].is_input;
        bind_whole(is_pad ? pin_named(wanted.line) : pin, each.port, each.inverted && !is_pad);
      }
    }
  }

  // Bits that --pin left out come from the port with the pin's own name.
  void complete(std::size_t pin) {
    const HarnessPin& wanted = port_map_.pins[pin];
    if (!is_bound(pin)) {
      if (wanted.required) {
        throw InputError("the design needs a {}-bit {} for {}; name it with --pin {}=PORT",
                         wanted.bits.width, wanted.into_design ? "input" : "output", wanted.name,
                         wanted.name);
      }
      const auto port = port_named(wanted.name);
      if (port && port_map_.bits_bound(*port) == 0 && !left_out_.contains(pin) &&
          wanted.aliases.empty()) {
        bind_whole(pin, *port, false);  // throws, since it points the wrong way
      }
      return;
    }
    for (int bit = 0; bit < wanted.bits.width; ++bit) {
      if (is_bound(pin, bit)) {
        continue;
      }
      const auto port = port_named(wanted.name);
      if (!port || port_map_.ports[*port].width != wanted.bits.width) {
        throw InputError("nothing is joined to {0}[{1}]; add --pin '{0}[{1}]=PORT'", wanted.name,
                         bit);
      }
      const int index = port_map_.ports[*port].lowest_index + bit;
      bind(pin, {wanted.name, std::pair(bit, bit)}, *port, {wanted.name, std::pair(index, index)},
           false);
    }
  }

  PortMap& port_map_;
  std::set<std::size_t> left_out_;
};

}  // namespace

bool PortMap::has(std::string_view pin_name) const {
  return std::any_of(bindings.begin(), bindings.end(),
                     [&](const Binding& binding) { return pins[binding.pin].name == pin_name; });
}

int PortMap::bits_bound(std::size_t port) const {
  std::set<int> bits;
  for (const Binding& binding : bindings) {
    if (binding.port == port) {
      bits.insert(binding.port_bit);
    }
  }
  return static_cast<int>(bits.size());
}

PortMap map_ports(std::vector<HarnessPin> pins, std::vector<DesignPort> ports,
                  const std::vector<std::string>& assignments) {
  PortMap port_map{std::move(pins), std::move(ports)};
  PortMapper mapper(port_map);
  std::string place;
  try {
    for (const std::string& assignment : assignments) {
      place = fmt::format("--pin {}: ", assignment);
      mapper.assign(assignment);
    }
    place.clear();
    mapper.find_the_rest();
  } catch (const InputError& error) {
    throw InputError("{}{}\nThe design's ports are: {}", place, error.what(),
                     describe_ports(port_map.ports));
  }
  return port_map;
}

}  // namespace ledtwin::sim
