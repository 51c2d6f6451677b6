#include "sim/capture/pin_match.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "sim/capture/channel_names.hpp"
#include "sim/capture/input/text_input.hpp"
#include "sim/capture/vector_name.hpp"
#include "support/error.hpp"
#include "support/pin_names.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

constexpr std::size_t most_channels_listed = 40;

struct Candidate {
  std::size_t channel = 0;
  PinNames::Match match;
};
using Candidates = std::vector<Candidate>;

// The scopes around `scope`, innermost first.
std::vector<std::string_view> outer_scopes(std::string_view scope) {
  std::vector<std::string_view> scopes;
  while (!scope.empty()) {
    const std::size_t dot = scope.rfind('.');
    scope = scope.substr(0, dot == std::string_view::npos ? 0 : dot);
    scopes.push_back(scope);
  }
  return scopes;
}

class PinMatcher {
 public:
  PinMatcher(const std::filesystem::path& file, const Info& info, std::span<const WantedPin> pins)
      : file_(printable(file.string())),
        channels_(info.channels),
        pins_(pins),
        chosen_(pins.size()),
        assigned_(pins.size()) {}

  void assign(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
      throw InputError("--pin {}: write it as PIN=CHANNEL", excerpt(assignment));
    }
    const std::size_t pin = pin_called(trim(assignment.substr(0, equals)));
    const std::string_view name = trim(assignment.substr(equals + 1));
    if (assigned_[pin]) {
      throw InputError("--pin names the pin {} twice", pins_[pin].name);
    }
    assigned_[pin] = true;
    if (pins_[pin].required || to_lower(name) != "none") {
      choose(pin, channel_called(pin, name));
    }
  }

  std::vector<std::optional<std::size_t>> finish() {
    std::vector<Candidates> candidates;
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      candidates.push_back(candidates_of(pin));
    }
    require_candidates(candidates);
    keep_scopes_with_whole_bus(candidates);
    keep_only_whole_bus(candidates);
    std::set<std::string> buses = {""};
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      if (is_sought(pin)) {
        const Candidate found = only_signal(pin, candidates[pin]);
        choose(pin, found.channel);
        buses.insert(found.match.bus);
      }
    }
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      std::erase_if(candidates[pin], [&](const Candidate& candidate) {
        return owner_of(candidate.channel) || !buses.contains(candidate.match.bus);
      });
      if (!pins_[pin].required && !assigned_[pin] && !candidates[pin].empty()) {
        choose(pin, only_signal(pin, candidates[pin]).channel);
      }
    }
    return chosen_;
  }

 private:
  bool is_sought(std::size_t pin) const { return pins_[pin].required && !assigned_[pin]; }

  std::size_t signal_of(std::size_t channel) const {
    return channels_[channel].same_as.value_or(channel);
  }

  std::optional<std::size_t> owner_of(std::size_t channel) const {
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      if (const auto taken = chosen_[pin]; taken && signal_of(*taken) == signal_of(channel)) {
        return pin;
      }
    }
    return std::nullopt;
  }

  void choose(std::size_t pin, std::size_t channel) {
    if (const auto owner = owner_of(channel)) {
      throw InputError("{}: the pins {} and {} cannot both be the channel {}; see --pin", file_,
                       pins_[*owner].name, pins_[pin].name, excerpt(label(channel)));
    }
    chosen_[pin] = channel;
  }

  // A pin's own name goes before another pin's alias, and that before a decorated alias.
  std::size_t pin_called(std::string_view name) const {
    const auto is_name = [&](const std::string& other) {
      return to_lower(other) == to_lower(name);
    };
    std::map<int, std::size_t> fits;
    std::vector<std::string> names;
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      const WantedPin& wanted = pins_[pin];
      const auto decorated = PinNames(wanted.aliases, wanted.name).match(name);
      if (is_name(wanted.name)) {
        fits.emplace(0, pin);
      } else if (std::any_of(wanted.aliases.begin(), wanted.aliases.end(), is_name)) {
        fits.emplace(1, pin);
      } else if (decorated && decorated->bus.empty()) {
        fits.emplace(2, pin);
      }
      names.push_back(wanted.name);
    }
    if (fits.empty()) {
      throw InputError("--pin: the chip has no pin {}; its pins are {}", excerpt(name),
                       fmt::join(names, ", "));
    }
    return fits.begin()->second;
  }

  std::size_t channel_called(std::size_t pin, std::string_view name) const {
    std::map<int, Candidates> fits;
    for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
      if (const auto distance = name_distance(channels_[channel], name)) {
        fits[*distance].push_back({channel});
      }
    }
    if (fits.empty()) {
      throw InputError("{}: --pin {}: there is no channel {}. {}", file_, pins_[pin].name,
                       excerpt(name), channel_list());
    }
    return only_signal(pin, fits.begin()->second).channel;
  }

  // For an assigned pin, these are the names that its signal has.
  Candidates candidates_of(std::size_t pin) const {
    const PinNames names(pins_[pin].aliases, pins_[pin].name);
    Candidates found;
    for (std::size_t channel = 0; channel < channels_.size(); ++channel) {
      if (const auto owner = owner_of(channel); owner || assigned_[pin]) {
        if (owner == pin) {
          found.push_back({channel});
        }
      } else if (!is_bit_of_wider_vector(channel)) {
        if (const auto match = names.match(channels_[channel].name)) {
          found.push_back({channel, *match});
        }
      }
    }
    return found;
  }

  bool is_bit_of_wider_vector(std::size_t channel) const {
    const Channel& bit = channels_[channel];
    const auto is_sibling = [&](std::size_t other) {
      return other < channels_.size() && channels_[other].scope == bit.scope &&
             channels_[other].name != bit.name &&
             without_index(channels_[other].name) == without_index(bit.name);
    };
    return bit.name.ends_with(']') && (is_sibling(channel - 1) || is_sibling(channel + 1));
  }

  void require_candidates(const std::vector<Candidates>& candidates) const {
    std::vector<std::string> missing;
    std::string options;
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      const WantedPin& wanted = pins_[pin];
      if (is_sought(pin) && candidates[pin].empty()) {
        missing.push_back(wanted.aliases.empty() ? wanted.name
                                                 : fmt::format("{} ({})", wanted.name,
                                                               fmt::join(wanted.aliases, ", ")));
        options += fmt::format(" --pin {}=CHANNEL", wanted.name);
      }
    }
    if (!missing.empty()) {
      throw InputError("{}: found no channel for {}; choose with{}. {}", file_,
                       fmt::join(missing, " or "), options, channel_list());
    }
  }

  // The values of `key` that some candidate of every counted pin has.
  template <typename Counted, typename Key>
  std::set<std::string_view> shared_by_all(const std::vector<Candidates>& candidates,
                                           Counted counted, Key key) const {
    std::optional<std::set<std::string_view>> shared;
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      if (!counted(pin)) {
        continue;
      }
      std::set<std::string_view> kept;
      for (const Candidate& candidate : candidates[pin]) {
        if (!shared || shared->contains(key(candidate))) {
          kept.insert(key(candidate));
        }
      }
      shared = std::move(kept);
    }
    return shared.value_or(std::set<std::string_view>());
  }

  // A bus is best seen in the outermost scope that has all of its pins.
  void keep_scopes_with_whole_bus(std::vector<Candidates>& candidates) const {
    const auto scope_of = [&](const Candidate& candidate) -> std::string_view {
      return channels_[candidate.channel].scope;
    };
    const auto whole = shared_by_all(
        candidates, [&](std::size_t pin) { return pins_[pin].required; }, scope_of);
    const auto is_whole = [&](std::string_view scope) { return whole.contains(scope); };
    for (std::size_t pin = 0; pin < pins_.size() && !whole.empty(); ++pin) {
      std::erase_if(candidates[pin], [&](const Candidate& candidate) {
        const auto outer = outer_scopes(scope_of(candidate));
        return !is_whole(scope_of(candidate)) || std::any_of(outer.begin(), outer.end(), is_whole);
      });
    }
  }

  // spi_clk, spi_mosi and spi_cs belong together, so a lone clk beside them is no rival.
  void keep_only_whole_bus(std::vector<Candidates>& candidates) const {
    const auto whole = shared_by_all(
        candidates, [&](std::size_t pin) { return is_sought(pin); },
        [](const Candidate& candidate) -> std::string_view { return candidate.match.bus; });
    if (whole.size() != 1 || whole.begin()->empty()) {
      return;
    }
    const std::string bus(*whole.begin());
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
      std::erase_if(candidates[pin], [&](const Candidate& candidate) {
        return is_sought(pin) && candidate.match.bus != bus;
      });
    }
  }

  // A name that recurs further in is taken for the same wire, passed down through a port.
  Candidate only_signal(std::size_t pin, const Candidates& candidates) const {
    std::set<std::pair<std::string_view, std::string_view>> names;
    for (const Candidate& candidate : candidates) {
      names.emplace(channels_[candidate.channel].scope, channels_[candidate.channel].name);
    }
    std::map<std::pair<std::size_t, std::size_t>, const Candidate*> by_rank;
    std::set<std::size_t> signals;
    for (const Candidate& candidate : candidates) {
      const Channel& channel = channels_[candidate.channel];
      const auto outer = outer_scopes(channel.scope);
      const auto repeats = [&](std::string_view scope) {
        return names.contains({scope, channel.name});
      };
      if (std::none_of(outer.begin(), outer.end(), repeats) &&
          signals.insert(signal_of(candidate.channel)).second) {
        by_rank[{candidate.match.rank, candidate.channel}] = &candidate;
      }
    }
    if (by_rank.size() == 1) {
      return *by_rank.begin()->second;
    }
    std::vector<std::string> options;
    for (const auto& [rank, candidate] : by_rank) {
      if (options.size() < most_channels_listed) {
        const std::string option =
            "--pin " + shell_quote(printable(pins_[pin].name + "=" + label(candidate->channel)));
        if (std::find(options.begin(), options.end(), option) != options.end()) {
          throw InputError("{}: several channels are called {}; rename all but the pin {}", file_,
                           excerpt(label(candidate->channel)), pins_[pin].name);
        }
        options.push_back(option);
      }
    }
    if (!pins_[pin].required) {
      options.push_back(fmt::format("--pin {}=none", pins_[pin].name));
    }
    throw InputError("{}: {} different channels could be the pin {}; choose with {}", file_,
                     by_rank.size(), pins_[pin].name, fmt::join(options, " or "));
  }

  // The scope is left out where the file has only one.
  std::string label(std::size_t channel) const {
    const auto in_first_scope = [&](const Channel& other) {
      return other.scope == channels_.front().scope;
    };
    return std::all_of(channels_.begin(), channels_.end(), in_first_scope)
               ? channels_[channel].name
               : channels_[channel].full_name();
  }

  std::string channel_list() const {
    if (channels_.empty()) {
      return "The file has no logic channels.";
    }
    std::vector<std::string> entries;
    std::size_t next = 0;
    while (next < channels_.size() && entries.size() < most_channels_listed) {
      const std::size_t first = next++;
      const std::string_view vector = without_index(channels_[first].name);
      while (next < channels_.size() && channels_[first].name.ends_with(']') &&
             channels_[next].scope == channels_[first].scope &&
             without_index(channels_[next].name) == vector) {
        ++next;
      }
      entries.push_back(printable(
          label(first) +
          (next == first + 1 ? "" : ".." + channels_[next - 1].name.substr(vector.size()))));
    }
    return fmt::format(
        "The channels are: {}{}", fmt::join(entries, ", "),
        next == channels_.size() ? "" : fmt::format(" and {} more", channels_.size() - next));
  }

  std::string file_;
  const std::vector<Channel>& channels_;
  std::span<const WantedPin> pins_;
  std::vector<std::optional<std::size_t>> chosen_;
  std::vector<bool> assigned_;
};

}  // namespace

std::vector<std::optional<std::size_t>> match_pins(const std::filesystem::path& file,
                                                   const Info& info,
                                                   std::span<const WantedPin> pins,
                                                   std::span<const std::string> assignments) {
  PinMatcher matcher(file, info, pins);
  for (const std::string& assignment : assignments) {
    matcher.assign(assignment);
  }
  return matcher.finish();
}

}  // namespace ledtwin::capture
