#include "sim/core/panel_options.hpp"

#include <algorithm>
#include <charconv>

#include "sim/core/key_bounce.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {
namespace {

struct Entry {
  std::size_t chip = 0;
  std::string value;
  Time from = Time::min();
  std::optional<Time> until;
};

int parse_number(std::string_view text, std::string_view what, int lowest, int highest) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number < lowest ||
      number > highest) {
    throw InputError("the {} must be a number from {} to {}", what, lowest, highest);
  }
  return number;
}

unsigned parse_segment(std::string_view text) {
  constexpr std::array<std::string_view, 8> names = {"g", "f", "e", "d", "c", "b", "a", "dp"};
  const auto* const found = std::find(names.begin(), names.end(), text);
  if (found == names.end()) {
    throw InputError("the segment must be one of A to G, or DP");
  }
  return static_cast<unsigned>(found - names.begin());
}

// SEGMENT, which is on the first key input, or KEYA.SEGMENT or KEYB.SEGMENT.
unsigned parse_key(const Chip& chip, std::string_view text) {
  const auto parts = split(text, '.');
  if (parts.size() != 2) {
    return parse_segment(text);
  }
  if (chip.senses.key_inputs == 1) {
    throw InputError("{} has one key input, so name the segment alone, as in DP", chip.name);
  }
  if (parts[0] != "keya" && parts[0] != "keyb") {
    throw InputError("name the key as KEYA.SEGMENT or KEYB.SEGMENT, as in KEYB.DP");
  }
  return (parts[0] == "keyb" ? 8 : 0) + parse_segment(parts[1]);
}

std::uint64_t parse_led(const Chip& chip, std::string_view text) {
  if (chip.display == Display::Channels) {
    return std::uint64_t{1} << parse_number(text, "channel", 0, 15);
  }
  const auto parts = split(text, '.');
  if (parts.size() != 2) {
    throw InputError("name the LED as DIGIT.SEGMENT, as in 3.A");
  }
  return std::uint64_t{1} << (8 * parse_number(parts[0], "digit", 0, 7) + parse_segment(parts[1]));
}

Entry parse_entry(std::string_view text, std::size_t length) {
  Entry entry;
  if (const auto at = text.find('@'); at != std::string_view::npos) {
    const std::string_view times = text.substr(at + 1);
    const auto dots = times.find("..");
    entry.from = parse_time(times.substr(0, dots));
    if (dots != std::string_view::npos) {
      entry.until = parse_time(times.substr(dots + 2));
    }
    if (entry.until && *entry.until <= entry.from) {
      throw InputError("the end must come after the start");
    }
    text = text.substr(0, at);
  }
  if (const auto colon = text.find(':'); colon != std::string_view::npos) {
    entry.chip = parse_number(text.substr(0, colon), "chip", 0, static_cast<int>(length) - 1);
    text.remove_prefix(colon + 1);
  }
  entry.value = to_lower(text);
  return entry;
}

class PanelScript {
 public:
  PanelScript(const Chip& chip, std::size_t length) : chip_(chip), length_(length) {}

  template <typename Add>
  void each(std::string_view option, const std::vector<std::string>& entries, bool applies,
            Add add) {
    for (const std::string& text : entries) {
      try {
        if (!applies) {
          throw InputError("{} cannot sense this", chip_.name);
        }
        add(parse_entry(text, length_));
      } catch (const InputError& error) {
        throw InputError("{} {}: {}", option, printable(text), error.what());
      }
    }
  }

  template <typename Field>
  void hold(const Entry& entry, Field Panel::*field, Field value) {
    changes.push_back({entry.from, entry.chip, [=](Panel& panel) { panel.*field = value; }});
    if (entry.until) {
      changes.push_back(
          {*entry.until, entry.chip, [=](Panel& panel) { panel.*field = Panel{}.*field; }});
    }
  }

  void break_leds(std::string_view option, const std::vector<std::string>& entries, bool applies,
                  std::uint64_t Panel::*leds) {
    each(option, entries, applies, [&](const Entry& entry) {
      const std::uint64_t led = parse_led(chip_, entry.value);
      changes.push_back({entry.from, entry.chip, [=](Panel& panel) { panel.*leds |= led; }});
      if (entry.until) {
        changes.push_back({*entry.until, entry.chip, [=](Panel& panel) { panel.*leds &= ~led; }});
      }
    });
  }

  void press(const Entry& entry, Time bounce) {
    const unsigned line = parse_key(chip_, entry.value);
    const auto move = [&](Time time, bool closes, Time chatter) {
      const auto movement = key_movement(time, entry.chip, line, closes, chatter, random_);
      changes.insert(changes.end(), movement.begin(), movement.end());
    };
    move(entry.from, true,
         entry.from == Time::min()
             ? Time::zero()
             : std::min(bounce, entry.until ? *entry.until - entry.from : bounce));
    if (entry.until) {
      move(*entry.until, false, bounce);
    }
  }

  std::vector<PanelChange> changes;

 private:
  const Chip& chip_;
  std::size_t length_;
  Random random_{1};
};

}  // namespace

std::vector<PanelChange> panel_changes(const Chip& chip, std::size_t length,
                                       const PanelOptions& options) {
  if (options.bounce < Time::zero()) {
    throw InputError("--bounce {}: it cannot be negative", format_time(options.bounce));
  }
  const Senses& senses = chip.senses;
  PanelScript script(chip, length);
  for (std::size_t index = 0; senses.key_inputs > 0 && index < length; ++index) {
    script.hold({.chip = index}, &Panel::straps, straps_for(static_cast<int>(3 - index)));
  }
  script.each("--address", options.addresses, senses.key_inputs > 0, [&](const Entry& entry) {
    script.hold(entry, &Panel::straps, straps_for(parse_number(entry.value, "address", 0, 3)));
  });
  script.each("--key", options.keys, senses.key_inputs > 0,
              [&](const Entry& entry) { script.press(entry, options.bounce); });
  script.break_leds("--open-led", options.open_leds, senses.led_faults, &Panel::open_leds);
  script.break_leds("--shorted-led", options.shorted_leds, senses.led_faults, &Panel::shorted_leds);
  script.break_leds("--grounded-led", options.grounded_leds, senses.grounded_leds,
                    &Panel::grounded_leds);
  script.each("--rset-fault", options.rset, senses.rset, [&](const Entry& entry) {
    if (entry.value != "open" && entry.value != "short") {
      throw InputError("the fault must be open or short");
    }
    script.hold(entry, entry.value == "open" ? &Panel::rset_open : &Panel::rset_short, true);
  });
  script.each("--temperature", options.temperatures, senses.temperature, [&](const Entry& entry) {
    script.hold(entry, &Panel::celsius,
                parse_number(entry.value, "temperature in Celsius", -55, 300));
  });
  return script.changes;
}

}  // namespace ledtwin::sim
