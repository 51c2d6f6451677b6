#include "sim/conform/race.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace ledtwin::sim::conform {
namespace {

// The changes that fall on a rise of the clock.
struct Coincidences {
  Pins pins = 0;
  bool strobe_falls = false;
  std::uint64_t count = 0;
  Time first = Time::max();
};

Coincidences find_coincidences(const std::vector<BusState>& states, const Framing& framing) {
  const Pins strobe = framing.strobe ? framing.strobe->mask() : 0;
  Coincidences found;
  for (std::size_t at = 1; at < states.size(); ++at) {
    const Pins before = states[at - 1].bus;
    const Pins after = states[at].bus;
    const Pins others = (before ^ after) & (framing.data.mask() | strobe);
    if (framing.clock.rises(before, after) && others != 0) {
      found.pins |= others;
      found.strobe_falls = found.strobe_falls || (others & strobe & before) != 0;
      found.first = std::min(found.first, states[at].time);
      ++found.count;
    }
  }
  return found;
}

// Parting the edges gives them no time between, so these say nothing about an outcome.
bool is_about_edges(const Finding& finding) {
  return finding.rule == "timing" || finding.rule == "data-on-clock-edge";
}

std::set<std::string> rules_broken(const Playback& playback) {
  std::set<std::string> rules;
  for (const Finding& finding : playback.findings) {
    if (!is_about_edges(finding)) {
      rules.insert(finding.rule);
    }
  }
  return rules;
}

bool show_the_same(const Playback& a, const Playback& b) {
  return std::equal(a.chips.begin(), a.chips.end(), b.chips.begin(),
                    [](const ChipState& left, const ChipState& right) {
                      return left.lit == right.lit && left.level == right.level;
                    });
}

std::string race_pin_names(const Chip& chip, Pins pins) {
  std::vector<std::string> names;
  for (const Port& port : chip.ports) {
    if (port.is_input() && (port.bits.mask() & pins) != 0) {
      names.push_back(port.label());
    }
  }
  return fmt::format("{}", fmt::join(names, " and "));
}

Finding describe_race(const Chip& chip, const Coincidences& found, bool same_picture) {
  const bool are_two = (found.pins & (found.pins - 1)) != 0;
  return {"race", found.first, found.count,
          fmt::format("{0} {1} in the same instant as {2} rises, so the delays of the FPGA and the "
                      "board decide which the chip sees first, and {3}. Let {4} change while {2} "
                      "is low, or as it falls.",
                      race_pin_names(chip, found.pins), are_two ? "change" : "changes",
                      race_pin_names(chip, chip.framing.clock.mask()),
                      same_picture ? "where each frame's bits fall" : "what it shows",
                      are_two ? "them" : "it")};
}

}  // namespace

RaceOrder::RaceOrder(const Framing& framing, EdgeOrder order, bool strobe_may_lead)
    : clock_(framing.clock.mask()),
      strobe_(framing.strobe ? framing.strobe->mask() : 0),
      order_(order),
      strobe_may_lead_(strobe_may_lead) {}

Pins RaceOrder::first_step(Pins before, Pins after) {
  const bool clock_rises = (after & ~before & clock_) != 0;
  if ((before & ~after & strobe_) != 0) {
    select_led_ = clock_rises;
  }
  if (!clock_rises) {
    return after;
  }
  if (order_ == EdgeOrder::ClockFirst) {
    return before | clock_;
  }
  return after & ~clock_ & ~(strobe_may_lead_ || select_led_ ? 0 : strobe_ & ~before);
}

RaceWatch::RaceWatch(const Chip& chip, Reading reading)
    : chip_(chip), reading_(std::move(reading)), limit_(stretch_limit(reading_.length)) {}

void RaceWatch::record(Time time, Pins bus) {
  std::vector<BusState>& states = reading_.stretch.states;
  if (states.size() == limit_) {
    return;
  }
  if (states.size() > 1 && states.back().time == time) {
    states.back().bus = bus;
    idle_clock_edges_ = 0;
    return;
  }
  const bool is_clock_alone = (states.back().bus ^ bus) == chip_.framing.clock.mask();
  idle_clock_edges_ = is_clock_alone ? idle_clock_edges_ + 1 : 0;
  // A free-running clock must not fill the stretch before the traffic starts.
  constexpr std::size_t edges_in_two_words = 64;
  if (idle_clock_edges_ > edges_in_two_words * (reading_.length + 1)) {
    states.resize(states.size() - 2);
    idle_clock_edges_ -= 2;
  }
  states.push_back({time, bus});
}

Playback RaceWatch::play(EdgeOrder order) const {
  const std::vector<BusState>& states = reading_.stretch.states;
  Reading parted = reading_;
  parted.stretch.states.resize(1);
  RaceOrder steps(chip_.framing, order, true);
  for (std::size_t at = 1; at < states.size(); ++at) {
    parted.stretch.states.push_back(
        {states[at].time, steps.first_step(states[at - 1].bus, states[at].bus)});
    parted.stretch.states.push_back(states[at]);
  }
  return play_back(chip_, parted);
}

std::vector<RaceOutcome> RaceWatch::judge(Diagnosis& diagnosis, Time end, bool is_waived) {
  Stretch& stretch = reading_.stretch;
  stretch.end = stretch.states.size() == limit_ ? stretch.states.back().time : end;
  const Coincidences found = find_coincidences(stretch.states, chip_.framing);
  std::vector<Finding>& findings = diagnosis.findings;
  const bool data_races = chip_.framing.data.high(found.pins);
  if (found.count == 0 || (!data_races && findings.empty())) {
    return {};
  }
  const Playback early = play(EdgeOrder::ClockFirst);
  const Playback late = play(EdgeOrder::DataFirst);
  const std::set<std::string> early_rules = rules_broken(early);
  const std::set<std::string> late_rules = rules_broken(late);
  const bool same_picture = show_the_same(early, late);
  // A strobe may rise with the last clock. It races only if that clock is one too many.
  const bool matters =
      data_races || found.strobe_falls
          ? !same_picture || early_rules != late_rules || has_rule(findings, "data-on-clock-edge")
          : late.evidence.bad_frames < early.evidence.bad_frames;
  if (!matters) {
    return {};
  }

  const std::string no_time = fmt::format("as short as {},", format_time(Time::zero()));
  std::erase_if(findings, [&](Finding& each) {
    each.follows_from_cause = each.rule == "data-on-clock-edge";
    return each.rule == "timing" ? each.message.find(no_time) != std::string::npos
           : each.follows_from_cause
               ? is_waived
               : each.rule != "design-stopped" && !is_waived &&
                     !(early_rules.contains(each.rule) && late_rules.contains(each.rule));
  });
  const Finding race = describe_race(chip_, found, same_picture);
  if (is_waived) {
    diagnosis.hints.push_back(race);
    if (diagnosis.cause && !has_rule(findings, diagnosis.cause->finding.rule)) {
      diagnosis.cause.reset();
    }
  } else {
    findings.push_back(race);
    diagnosis.cause = {race};
    diagnosis.hints.clear();
  }
  sort_by_time(findings);
  sort_by_time(diagnosis.hints);
  return {{EdgeOrder::ClockFirst, early.chips}, {EdgeOrder::DataFirst, late.chips}};
}

}  // namespace ledtwin::sim::conform
