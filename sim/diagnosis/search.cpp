#include "sim/diagnosis/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <tuple>

namespace ledtwin::sim {
namespace {

bool mends_frames(const Evidence& before, const Evidence& after) {
  // A few may stay bad for reasons of their own.
  const bool frames_are_whole = after.frames > 0 && 10 * after.bad_frames <= before.bad_frames &&
                                4 * after.bad_frames <= after.frames;
  const bool finds_traffic = before.writes == 0 && after.writes >= 2 && after.is_coherent();
  const bool keeps_sense = after.is_coherent() || !before.is_coherent() || before.writes == 0;
  const bool keeps_good_frames = after.frames + before.bad_frames + 1 >= before.frames;
  return frames_are_whole && keeps_sense && keeps_good_frames &&
         (before.bad_frames > 0 || finds_traffic);
}

// Almost any bytes can be read as some writes, so this asks for more than that they are lawful.
bool mends_words(const Playback& recorded, const Playback& undone) {
  const Evidence& before = recorded.evidence;
  const Evidence& after = undone.evidence;
  if (after.bad_frames > before.bad_frames || 4 * after.bad_frames > after.frames ||
      !after.is_coherent()) {
    return false;
  }
  // Traffic that already works is doubted only for a reading that works and sets up as much.
  if (before.ever_lit && has_only_timing(recorded.findings) &&
      !(after.ever_lit && has_only_timing(undone.findings) &&
        std::popcount(after.set_up) >= std::popcount(before.set_up))) {
    return false;
  }
  const bool removes_nonsense = after.writes >= 3 && 3 * before.odd_writes > before.writes &&
                                before.odd_writes >= 2 * after.odd_writes + 2;
  const bool reveals_set_up =
      after.ever_lit && after.odd_writes <= before.odd_writes && std::popcount(after.set_up) >= 2 &&
      std::popcount(after.set_up) > std::popcount(before.set_up) &&
      (!before.ever_lit || undone.findings.size() < recorded.findings.size());
  return removes_nonsense || reveals_set_up;
}

struct Fit {
  Mistake mistake;
  Reading reading;
  Playback playback;

  // Lower is better. Edges that were redrawn have no timing worth counting.
  auto rank() const {
    const auto faults =
        std::count_if(playback.findings.begin(), playback.findings.end(),
                      [](const Finding& finding) { return finding.rule != "timing"; });
    return std::tuple(playback.evidence.bad_frames, !mistake.restores_picture,
                      playback.evidence.odd_writes, faults);
  }
};

std::optional<Fit> best_fit(const Suspect& suspect, const std::vector<Mistake>& mistakes) {
  const Playback& recorded = suspect.recorded;
  std::optional<Fit> best;
  for (const Mistake& mistake : mistakes) {
    Fit fit{mistake, suspect.reading};
    mistake.undo(fit.reading);
    fit.playback = play_back(suspect.chip, fit.reading);
    const bool fits = mistake.spoils == Mistake::Spoils::Frames
                          ? mends_frames(recorded.evidence, fit.playback.evidence)
                          : mends_words(recorded, fit.playback);
    if (fits && (!best || fit.rank() < best->rank())) {
      best = std::move(fit);
    }
  }
  return best;
}

std::vector<Mistake> likely_mistakes(const Suspect& suspect, bool has_edges) {
  std::vector<Mistake> mistakes;
  add_chain_mistakes(suspect, mistakes);
  add_strobe_mistakes(suspect, mistakes);
  add_word_mistakes(suspect, mistakes);
  if (has_edges) {
    add_wiring_mistakes(suspect, mistakes);
    add_signal_mistakes(suspect, mistakes);
  }
  // Only another pin's line can stand in for one that carries nothing.
  if (has_rule(suspect.recorded.findings, "pin-stuck")) {
    std::erase_if(mistakes, [](const Mistake& each) {
      return each.rule != "pin-stuck" && each.rule != "pins-swapped";
    });
  }
  return mistakes;
}

// A wrong chain length is the user's, and so often comes on top of the host's mistake.
std::optional<Fit> fit_on_another_chain(const Suspect& suspect, bool has_edges) {
  std::vector<Mistake> chains;
  add_chain_mistakes(suspect, chains);
  if (chains.empty()) {
    return std::nullopt;
  }
  Reading reading = suspect.reading;
  chains.front().undo(reading);
  const Suspect chained{suspect.chip,     reading,
                        suspect.frames,   play_back(suspect.chip, reading),
                        suspect.captured, suspect.channels};
  std::optional<Fit> fit = best_fit(chained, likely_mistakes(chained, has_edges));
  if (fit && !fit->mistake.message.empty()) {
    fit->mistake.message +=
        fmt::format(" The frames also suit a chain of {0}: pass --chain {0}.", reading.length);
    return fit;
  }
  return std::nullopt;
}

bool lacks_a_set_up(const Playback& playback) {
  // A running host may still dim the display, or refresh its decode mode.
  constexpr unsigned scan_limit_and_shutdown = 1U << 0x0B | 1U << 0x0C;
  return (playback.evidence.set_up & scan_limit_and_shutdown) == 0;
}

Playback played_as_running(const Chip& chip, Reading reading) {
  reading.circumstances.running = true;
  return play_back(chip, reading);
}

}  // namespace

bool is_suspicious(const Evidence& evidence) {
  return evidence.bad_frames > 0 || !evidence.is_coherent() || !evidence.ever_lit;
}

std::optional<Explanation> search_mistakes(const Suspect& suspect, bool has_edges) {
  const Playback& recorded = suspect.recorded;
  std::optional<Fit> fit = best_fit(suspect, likely_mistakes(suspect, has_edges));
  if (std::optional<Fit> both = fit_on_another_chain(suspect, has_edges);
      both && (!fit || both->rank() < fit->rank())) {
    fit = std::move(both);
  }
  if (!fit) {
    return std::nullopt;
  }
  Explanation explanation{fit->mistake.rule, fit->mistake.message, recorded.findings,
                          fit->playback.findings, fit->mistake.redraws_edges};
  explanation.frames = std::max<std::uint64_t>(1, fit->mistake.spoils == Mistake::Spoils::Frames
                                                      ? recorded.evidence.bad_frames
                                                      : recorded.evidence.frames);
  if (!fit->mistake.restores_picture) {
    explanation.after.clear();
    return explanation;
  }
  const bool began_late =
      has_rule(fit->playback.findings, "still-shut-down") && lacks_a_set_up(fit->playback);
  explanation.pictures = {
      suspect.reading.stretch.end, recorded.chips,
      began_late ? played_as_running(suspect.chip, fit->reading).chips : fit->playback.chips};
  return explanation;
}

std::optional<Explanation> try_running(const Suspect& suspect) {
  if (suspect.reading.circumstances.running || suspect.reading.circumstances.from_power_up) {
    return std::nullopt;
  }
  const Playback& recorded = suspect.recorded;
  const Playback running = played_as_running(suspect.chip, suspect.reading);
  if (running.evidence.bad_frames > 0 || !running.evidence.ever_lit ||
      !running.evidence.is_coherent()) {
    return std::nullopt;
  }
  const auto mended = [&](const char* rule) {
    return has_rule(recorded.findings, rule) && !has_rule(running.findings, rule);
  };
  Explanation explanation{
      .before = recorded.findings,
      .after = running.findings,
      .pictures = {{suspect.reading.stretch.end, recorded.chips, running.chips}}};
  if (lacks_a_set_up(running) && (mended("still-shut-down") || mended("no-ack"))) {
    explanation.rule = mended("no-ack") ? "no-ack" : "still-shut-down";
    explanation.message =
        "The capture has digits but no set-up, so it may have begun while the display was already "
        "running: pass "
        "--running to read it so. If it does start at power-up, the host must set the chip up and "
        "wake it.";
  } else if (mended("short-frame")) {
    explanation.rule = "short-frame";
    explanation.message =
        "Only the first frame is short, so the capture seems to begin inside it: pass --running to "
        "drop it.";
  } else {
    return std::nullopt;
  }
  return explanation;
}

std::optional<Explanation> try_cure(const Suspect& suspect, const std::string& rule) {
  static const std::map<std::string, RegisterWrite> curing_writes = {
      {"still-shut-down", {0x0C, 0x81}},
      {"test-mode-on", {0x0F, 0x00}},
      {"decode-on-matrix", {0x09, 0x00}},
      {"beyond-scan-limit", {0x0B, 0x07}}};
  const Playback& recorded = suspect.recorded;
  if (!has_rule(recorded.findings, rule)) {
    return std::nullopt;
  }
  Reading cured = suspect.reading;
  if (rule == "digits-from-zero") {
    shift_rows(suspect.chip, cured);
  }
  // The picture needs all the cures, though they are faults of their own.
  for (const Finding& finding : recorded.findings) {
    if (const auto write = curing_writes.find(finding.rule); write != curing_writes.end()) {
      cured.afterwards.push_back(write->second);
    }
  }
  const Playback playback = play_back(suspect.chip, cured);
  return Explanation{rule,
                     "",
                     recorded.findings,
                     playback.findings,
                     true,
                     {{suspect.reading.stretch.end, recorded.chips, playback.chips}}};
}

}  // namespace ledtwin::sim
