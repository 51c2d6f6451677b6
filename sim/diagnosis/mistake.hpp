#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "sim/diagnosis/reading.hpp"

namespace ledtwin::sim {

// Something that people get wrong, and how to undo it.
struct Mistake {
  // What it spoils, and so what undoing it must mend.
  enum class Spoils { Frames, Words };

  std::string rule;
  std::string message;  // with the cure; empty to keep that of the monitor's finding
  Spoils spoils = Spoils::Frames;
  std::function<void(Reading&)> undo;
  bool restores_picture = true;  // otherwise undoing it only leaves the damaged frames out
  bool redraws_edges = true;     // undoing it makes up edges, whose timing means nothing
};

// The traffic under suspicion.
struct Suspect {
  const Chip& chip;
  const Reading& reading;
  std::vector<Frame> frames;
  Playback recorded;                                   // of the reading as it stands
  Pins captured = 0;                                   // the pins that the capture has
  const std::map<std::string, std::string>& channels;  // what the user calls each port
};

// Each adds those of its mistakes that could apply, the likeliest first. The search tells which
// fit.
void add_chain_mistakes(const Suspect& suspect, std::vector<Mistake>& mistakes);
void add_strobe_mistakes(const Suspect& suspect, std::vector<Mistake>& mistakes);
void add_word_mistakes(const Suspect& suspect, std::vector<Mistake>& mistakes);
void add_wiring_mistakes(const Suspect& suspect, std::vector<Mistake>& mistakes);
void add_signal_mistakes(const Suspect& suspect, std::vector<Mistake>& mistakes);

// Moves every row from address n to n + 1.
void shift_rows(const Chip& chip, Reading& reading);

}  // namespace ledtwin::sim
