#include "sim/diagnosis/examiner.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <set>

#include "sim/diagnosis/rules.hpp"

namespace ledtwin::sim {
namespace {

// Faults of the registers' contents, those that hide the most first.
constexpr std::array display_rules = {"still-shut-down",  "test-mode-on",      "digits-from-zero",
                                      "decode-on-matrix", "beyond-scan-limit", "unwritten-digit"};

bool is_display_rule(const std::string& rule) {
  return std::find(display_rules.begin(), display_rules.end(), rule) != display_rules.end();
}

std::string first_display_rule(const std::vector<Finding>& findings) {
  for (const char* rule : display_rules) {
    if (has_rule(findings, rule)) {
      return rule;
    }
  }
  return "";
}

// Where no reading mends the traffic, a finding is the cause only if no other rivals it.
std::string unrivalled_rule(const std::vector<Finding>& findings, const Evidence& evidence) {
  for (const char* rule : {"design-stopped", "no-traffic", "pin-stuck"}) {
    if (has_rule(findings, rule)) {
      return rule;
    }
  }
  std::set<std::string> all;
  std::set<std::string> about_frames;
  for (const Finding& finding : findings) {
    all.insert(finding.rule);
    if (!is_display_rule(finding.rule) && finding.rule != "timing" &&
        finding.rule != "unknown-register" && finding.rule != "reply-differs") {
      about_frames.insert(finding.rule);
    }
  }
  if (all.size() == 1) {
    return *all.begin();
  }
  if (evidence.bad_frames > 0) {
    // A spill makes its frame short, and is the more telling of the two.
    if (about_frames.contains("clocks-while-deselected")) {
      about_frames.erase("short-frame");
    }
    return about_frames.size() == 1 ? *about_frames.begin() : "";
  }
  return evidence.is_coherent() ? first_display_rule(findings) : "";
}

bool follows(const Finding& finding, const Explanation& explanation) {
  if (finding.rule == "design-stopped" || has_rule(explanation.after, finding.rule)) {
    return false;
  }
  if (finding.rule == "timing") {
    return !explanation.redraws_edges && has_rule(explanation.before, "timing");
  }
  // Readings do not judge replies, but those go wrong with the frames.
  return has_rule(explanation.before, finding.rule) ||
         (finding.rule == "reply-differs" && !is_display_rule(explanation.rule));
}

std::string why_never_lit(const Evidence& evidence, bool only_zeros,
                          const std::set<std::string>& waived) {
  if (only_zeros && evidence.frames > 0) {
    return "Nothing ever lights: the design sends only zeros.";
  }
  if (!waived.empty()) {
    return fmt::format("Nothing ever lights, perhaps because of what was waived: {}.",
                       fmt::join(waived, ", "));
  }
  if (evidence.frames == 0) {
    return "Nothing ever lights, since no frame reaches the chip.";
  }
  return evidence.bad_frames > 0 ? "Nothing ever lights: no frame gives the chip a picture."
                                 : "Nothing ever lights: the frames arrive whole, but none of them "
                                   "gives the chip a picture.";
}

// The monitor may have no finding of that rule, as with bytes in the wrong order.
Cause take_cause(const Explanation& explanation, Time start, std::vector<Finding>& findings) {
  Time first = Time::max();
  for (Finding& finding : findings) {
    finding.follows_from_cause = finding.rule != explanation.rule && follows(finding, explanation);
    first = finding.follows_from_cause ? std::min(first, finding.time) : first;
  }
  auto own = std::find_if(findings.begin(), findings.end(),
                          [&](const Finding& each) { return each.rule == explanation.rule; });
  if (own == findings.end()) {
    own = findings.insert(findings.begin(), {explanation.rule, first == Time::max() ? start : first,
                                             explanation.frames});
  }
  if (!explanation.message.empty()) {
    own->message = explanation.message;
  }
  Cause cause{*own, explanation.pictures};
  sort_by_time(findings);
  return cause;
}

}  // namespace

Examiner::Examiner(const Chip& chip, const Model& model, BusState first, ExaminerOptions options)
    : chip_(chip),
      length_(model.length()),
      start_(first.time),
      options_(std::move(options)),
      monitor_(
          chip.make_monitor({chip, model, seen_, options_.on_transaction, options_.circumstances})),
      recorder_(first, stretch_limit(length_), seen_.evidence) {
  check_rule_names(options_.allowed);
}

Diagnosis Examiner::finish(Time end, Time resolution) {
  monitor_->finish(end, resolution);
  Diagnosis diagnosis{.findings = seen_.findings.in_order(),
                      .hints = seen_.hints.in_order(),
                      .dark_since = seen_.evidence.dark_since};
  std::vector<Finding>& findings = diagnosis.findings;
  if (!options_.has_edges) {
    std::erase_if(findings, [](const Finding& each) {
      return each.rule == "timing" || each.rule == "data-on-clock-edge";
    });
  }
  const bool has_no_data = sends_only_zeros() && has_rule(findings, "pin-stuck");
  if (has_no_data) {
    std::erase_if(findings, [](const Finding& each) {
      return each.rule != "timing" && each.rule != "no-traffic" && each.rule != "design-stopped" &&
             each.rule != "undefined-level";
    });
  }
  std::vector<Finding> unwaived = findings;
  std::erase_if(unwaived, [&](const Finding& each) { return is_allowed(each.rule); });
  if (const auto explanation = has_no_data && has_only_timing(unwaived)
                                   ? std::nullopt
                                   : explain(unwaived, end, resolution)) {
    diagnosis.cause = take_cause(*explanation, start_, findings);
    // Words that were never meant as they arrived deserve no advice.
    const Evidence& evidence = seen_.evidence;
    if (!is_display_rule(explanation->rule) && !is_allowed(explanation->rule) &&
        (2 * evidence.bad_frames > evidence.frames || !evidence.is_coherent())) {
      diagnosis.hints.clear();
    }
  }
  add_never_lit(diagnosis, end);

  const auto waived =
      std::stable_partition(findings.begin(), findings.end(),
                            [&](const Finding& each) { return !is_allowed(each.rule); });
  diagnosis.hints.insert(diagnosis.hints.end(), waived, findings.end());
  findings.erase(waived, findings.end());
  sort_by_time(diagnosis.hints);
  if (diagnosis.cause && is_allowed(diagnosis.cause->finding.rule)) {
    diagnosis.waived_cause = diagnosis.cause->finding.rule;
    diagnosis.forget_cause();
  }
  return diagnosis;
}

std::optional<Explanation> Examiner::explain(const std::vector<Finding>& findings, Time end,
                                             Time resolution) {
  // What the chips were given in place of an X is a guess, and so would any other cause be.
  if (has_rule(findings, "undefined-level")) {
    Explanation explanation{.rule = "undefined-level", .before = findings, .after = findings};
    std::erase_if(explanation.after, [](const Finding& each) { return each.rule == "pin-stuck"; });
    return explanation;
  }
  const Evidence& evidence = seen_.evidence;
  Pins captured = 0;
  for (const auto& [port, channel] : options_.channels) {
    captured |= chip_.port(port).bits.mask();
  }
  Reading reading{.length = length_,
                  .edge_order = options_.edge_order,
                  .resolution = resolution,
                  .circumstances = options_.circumstances,
                  .straps = options_.straps};
  const auto suspect_of = [&](Stretch stretch) {
    reading.stretch = std::move(stretch);
    return Suspect{chip_,
                   reading,
                   frames_of(reading.stretch, chip_.framing),
                   play_back(chip_, reading),
                   captured,
                   options_.channels};
  };
  const std::string rule = unrivalled_rule(findings, evidence);

  // A late digit in faultless traffic has no other reading, and a search of a long chain is slow.
  const bool is_only_late = rule == "unwritten-digit" && evidence.odd_writes == 0;
  if (rule != "no-traffic" &&
      (is_suspicious(evidence) || (!has_only_timing(findings) && !is_only_late))) {
    const Suspect start = suspect_of(recorder_.take_start(chip_.framing, end));
    if (auto found = search_mistakes(start, options_.has_edges)) {
      return found;
    }
    if (auto found = try_running(start)) {
      return found;
    }
    if (is_display_rule(rule)) {
      return try_cure(start, rule).value_or(Explanation{.rule = rule, .after = findings});
    }
    if (auto later = recorder_.take_later_trouble(chip_.framing)) {
      reading.circumstances = {.running = true, .matrix = options_.circumstances.matrix};
      if (auto found = search_mistakes(suspect_of(std::move(*later)), options_.has_edges)) {
        // What the chips held before this stretch is not known here.
        found->pictures.reset();
        return found;
      }
    }
  }
  if (rule.empty()) {
    return std::nullopt;
  }
  const bool explains_all = rule == "pin-stuck" || rule == "no-traffic";
  return Explanation{.rule = rule,
                     .before = findings,
                     .after = explains_all ? std::vector<Finding>() : findings,
                     .redraws_edges = true};
}

// In a capture, data that stays low is a loose wire. A simulated design has none.
bool Examiner::sends_only_zeros() const {
  return options_.must_light && !chip_.framing.data.high(ever_high_);
}

void Examiner::add_never_lit(Diagnosis& diagnosis, Time end) const {
  std::set<std::string> reasons;
  for (const Finding& each : diagnosis.findings) {
    if (each.rule != "timing" && each.rule != "unwritten-digit") {
      reasons.insert(each.rule);
    }
  }
  const bool is_explained = std::any_of(reasons.begin(), reasons.end(),
                                        [&](const std::string& rule) { return !is_allowed(rule); });
  if (seen_.evidence.ever_lit || is_explained) {
    return;
  }
  const Finding finding{"never-lit", end, 1,
                        why_never_lit(seen_.evidence, sends_only_zeros(), reasons)};
  (options_.must_light ? diagnosis.findings : diagnosis.hints).push_back(finding);
  if (options_.must_light && !is_allowed(finding.rule)) {
    diagnosis.cause = {finding};
  }
}

bool Examiner::is_allowed(const std::string& rule) const {
  return std::find(options_.allowed.begin(), options_.allowed.end(), rule) !=
         options_.allowed.end();
}

std::vector<std::uint8_t> first_straps(const std::vector<PanelChange>& changes,
                                       std::size_t length) {
  std::vector<Panel> panels(length);
  for (const PanelChange& change : changes) {
    if (change.time == Time::min()) {
      change.apply(panels.at(change.chip));
    }
  }
  std::vector<std::uint8_t> straps(length);
  std::transform(panels.begin(), panels.end(), straps.begin(),
                 [](const Panel& panel) { return panel.straps; });
  return straps;
}

}  // namespace ledtwin::sim
