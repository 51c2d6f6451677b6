#include "sim/runner/port_map.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <set>

#include "sim/capture/channel_names.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim::conform {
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

std::string list_ports(const std::vector<VerilogPort>& ports) {
  std::vector<std::string> texts;
  texts.reserve(ports.size());
  for (const VerilogPort& port : ports) {
    const int low = port.lowest_index;
    texts.push_back(fmt::format(
        "{} {}{}", !port.is_output ? "input" : (port.is_input ? "inout" : "output"),
        port.width == 1 ? "" : fmt::format("[{}:{}] ", low + port.width - 1, low), port.name));
  }
  return texts.empty() ? "none" : fmt::format("{}", fmt::join(texts, ", "));
}

class Joiner {
 public:
  explicit Joiner(Wiring& wiring) : wiring_(wiring) {}

  void assign(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
      throw InputError("write it as PIN=PORT or PIN=~PORT");
    }
    const Selection pin = parse_selection(trim(assignment.substr(0, equals)));
    const std::string name = to_lower(pin.name);
    std::string_view target = trim(assignment.substr(equals + 1));
    const bool inverted = target.starts_with('~');
    target.remove_prefix(inverted ? 1 : 0);
    if (target == "none" && !port_named(target)) {
      left_out_.insert(lead_named(name));
      return;
    }
    const Selection port =
        port_named(target) ? Selection{std::string(target)} : parse_selection(target);
    const auto index = port_named(port.name);
    if (!index) {
      throw InputError("the design has no port '{}'", port.name);
    }
    for (std::size_t lead = 0; lead < wiring_.leads.size(); ++lead) {
      if (!name.empty() && wiring_.leads[lead].inverse == name &&
          !wiring_.ports[*index].is_output) {
        join(lead, pin, *index, port, !inverted);
        return;
      }
    }
    join(lead_named(name), pin, *index, port, inverted);
  }

  // Every exact name is settled before any guess can take its port.
  void find_the_rest() {
    for (const bool guess : {false, true}) {
      for (std::size_t lead = 0; lead < wiring_.leads.size(); ++lead) {
        if (!is_joined(lead) && !left_out_.contains(lead)) {
          guess ? guess_port(lead) : take_namesake(lead);
        }
      }
    }
    for (std::size_t lead = 0; lead < wiring_.leads.size(); ++lead) {
      complete(lead);
    }
  }

 private:
  struct Candidate {
    std::size_t port = 0;
    std::size_t rank = 0;
    bool inverted = false;
  };

  std::size_t lead_named(const std::string& name) const {
    std::vector<std::string> names;
    for (const Lead& lead : wiring_.leads) {
      if (lead.name == name) {
        return names.size();
      }
      names.push_back(lead.name);
    }
    throw InputError("there is no pin '{}'; the pins are {}", name, fmt::join(names, ", "));
  }

  std::optional<std::size_t> port_named(std::string_view name) const {
    for (std::size_t port = 0; port < wiring_.ports.size(); ++port) {
      if (wiring_.ports[port].name == name) {
        return port;
      }
    }
    return std::nullopt;
  }

  bool is_joined(std::size_t lead, std::optional<int> bit = {}) const {
    return std::any_of(wiring_.taps.begin(), wiring_.taps.end(), [&](const Tap& tap) {
      return tap.lead == lead && (!bit || tap.lead_bit == *bit);
    });
  }

  static bool can_meet(const Lead& lead, const VerilogPort& port) {
    return lead.into_design ? port.is_input : port.is_output;
  }

  void join(std::size_t lead_index, const Selection& pin, std::size_t port_index,
            const Selection& selected, bool inverted) {
    const Lead& lead = wiring_.leads[lead_index];
    const VerilogPort& port = wiring_.ports[port_index];
    const std::vector<int> lead_bits = pin.bits(lead.bits.width, 0);
    const std::vector<int> port_bits = selected.bits(port.width, port.lowest_index);
    // An output or an inout that carries a line's level also pulls it.
    const bool pulls_line = lead.kind == Lead::Kind::Line && port.is_output;
    if (!can_meet(lead, port) && !pulls_line) {
      throw InputError("{} must be an {} of the design, and '{}' is not", lead.name,
                       lead.into_design ? "input" : "output", port.name);
    }
    if (lead_bits.size() != port_bits.size()) {
      throw InputError("{} needs {} bit{}, and '{}' gives {}", lead.name, lead_bits.size(),
                       lead_bits.size() == 1 ? "" : "s", port.name, port_bits.size());
    }
    if (pulls_line && port.is_input && (inverted || port.width != 1)) {
      throw InputError("an inout for {} must be one bit wide and not inverted", lead.name);
    }
    for (std::size_t at = 0; at < lead_bits.size(); ++at) {
      Tap tap{lead_index, lead_bits[at], port_index, port_bits[at], selected.range.has_value(),
              inverted};
      if (can_meet(lead, port)) {
        add(tap);
      }
      if (pulls_line) {
        tap.lead = lead_named(lead.name + "_pull");
        tap.inverted = !inverted;
        add(tap);
      }
    }
    const auto text = [](const Selection& each) {
      const auto [left, right] = each.range.value_or(std::pair(0, 0));
      return !each.range     ? each.name
             : left == right ? fmt::format("{}[{}]", each.name, left)
                             : fmt::format("{}[{}:{}]", each.name, left, right);
    };
    wiring_.joints.push_back(
        fmt::format("{}={}{}", text({lead.name, pin.range}), inverted ? "~" : "", text(selected)));
  }

  void add(const Tap& tap) {
    const Lead& lead = wiring_.leads[tap.lead];
    if (!lead.into_design && lead.kind != Lead::Kind::Pull && is_joined(tap.lead, tap.lead_bit)) {
      throw InputError("{} is given twice", lead.name);
    }
    for (const Tap& other : wiring_.taps) {
      if (lead.into_design && wiring_.leads[other.lead].into_design && other.port == tap.port &&
          other.port_bit == tap.port_bit) {
        throw InputError("'{}' is already driven by {}", wiring_.ports[tap.port].name,
                         wiring_.leads[other.lead].name);
      }
    }
    wiring_.taps.push_back(tap);
  }

  void join_whole(std::size_t lead, std::size_t port, bool inverted) {
    join(lead, {}, port, {wiring_.ports[port].name}, inverted);
  }

  void take_namesake(std::size_t lead) {
    const Lead& wanted = wiring_.leads[lead];
    const auto port = port_named(wanted.name);
    // A controller's `clk` input is its system clock, not the chip's pin of that name.
    if (port && wiring_.bits_joined(*port) == 0 && can_meet(wanted, wiring_.ports[*port])) {
      join_whole(lead, *port, false);
    }
  }

  static std::optional<Candidate> resemblance(const Lead& lead, const VerilogPort& port) {
    const std::string name = to_lower(port.name);
    const std::size_t count = lead.port_names.size();
    for (std::size_t rank = 0; rank < (lead.any_prefix ? 2 : 1) * count; ++rank) {
      const std::string& known = lead.port_names[rank % count];
      const std::string bare = known.substr(known.starts_with('~') ? 1 : 0);
      if (rank < count ? name == bare : name.ends_with("_" + bare)) {
        return Candidate{.rank = rank, .inverted = known.starts_with('~')};
      }
    }
    const auto mentions = [&](const char* word) { return name.find(word) != std::string::npos; };
    const bool is_bus_clock = ("_" + name).ends_with("_sclk") || mentions("spi");
    if (lead.kind == Lead::Kind::Clock && (mentions("clk") || mentions("clock")) && !is_bus_clock &&
        !name.ends_with("en")) {
      return Candidate{.rank = 2 * count};
    }
    if (!lead.aliases.empty()) {
      if (const auto match = capture::PinNames({"", lead.aliases}).match(port.name)) {
        return Candidate{.rank = 2 * count + match->rank,
                         .inverted = lead.kind == Lead::Kind::Pull};
      }
    }
    return std::nullopt;
  }

  void guess_port(std::size_t lead) {
    const Lead& wanted = wiring_.leads[lead];
    std::vector<Candidate> found;
    for (std::size_t port = 0; port < wiring_.ports.size(); ++port) {
      const VerilogPort& each = wiring_.ports[port];
      if (wiring_.bits_joined(port) != 0 || !can_meet(wanted, each) ||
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
                       wiring_.ports[found[0].port].name, wiring_.ports[found[1].port].name);
    }
    for (const Candidate& each : found) {
      // A pad's output enable and its data pull the line together.
      const bool is_partner =
          wanted.kind == Lead::Kind::Pull && each.rank < 2 * wanted.port_names.size();
      if (&each == &found.front() || is_partner) {
        const bool is_pad = wanted.kind == Lead::Kind::Pull && wiring_.ports[each.port].is_input;
        join_whole(is_pad ? lead_named(wanted.line) : lead, each.port, each.inverted && !is_pad);
      }
    }
  }

  // Bits that --pin left out come from the port with the pin's own name.
  void complete(std::size_t lead) {
    const Lead& wanted = wiring_.leads[lead];
    if (!is_joined(lead)) {
      if (wanted.required) {
        throw InputError("the design needs a {}-bit {} for {}; name it with --pin {}=PORT",
                         wanted.bits.width, wanted.into_design ? "input" : "output", wanted.name,
                         wanted.name);
      }
      const auto port = port_named(wanted.name);
      if (port && wiring_.bits_joined(*port) == 0 && !left_out_.contains(lead) &&
          wanted.aliases.empty()) {
        join_whole(lead, *port, false);  // throws, since it points the wrong way
      }
      return;
    }
    for (int bit = 0; bit < wanted.bits.width; ++bit) {
      if (is_joined(lead, bit)) {
        continue;
      }
      const auto port = port_named(wanted.name);
      if (!port || wiring_.ports[*port].width != wanted.bits.width) {
        throw InputError("nothing is joined to {0}[{1}]; add --pin '{0}[{1}]=PORT'", wanted.name,
                         bit);
      }
      const int index = wiring_.ports[*port].lowest_index + bit;
      join(lead, {wanted.name, std::pair(bit, bit)}, *port, {wanted.name, std::pair(index, index)},
           false);
    }
  }

  Wiring& wiring_;
  std::set<std::size_t> left_out_;
};

}  // namespace

bool Wiring::has(std::string_view lead_name) const {
  return std::any_of(taps.begin(), taps.end(),
                     [&](const Tap& tap) { return leads[tap.lead].name == lead_name; });
}

int Wiring::bits_joined(std::size_t port) const {
  std::set<int> bits;
  for (const Tap& tap : taps) {
    if (tap.port == port) {
      bits.insert(tap.port_bit);
    }
  }
  return static_cast<int>(bits.size());
}

Wiring wire_up(std::vector<Lead> leads, std::vector<VerilogPort> ports,
               const std::vector<std::string>& assignments) {
  Wiring wiring{std::move(leads), std::move(ports)};
  Joiner joiner(wiring);
  std::string place;
  try {
    for (const std::string& assignment : assignments) {
      place = fmt::format("--pin {}: ", assignment);
      joiner.assign(assignment);
    }
    place.clear();
    joiner.find_the_rest();
  } catch (const InputError& error) {
    throw InputError("{}{}\nThe design's ports are: {}", place, error.what(),
                     list_ports(wiring.ports));
  }
  return wiring;
}

}  // namespace ledtwin::sim::conform
