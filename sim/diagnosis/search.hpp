#pragma once

#include <optional>

#include "sim/diagnosis/diagnosis.hpp"
#include "sim/diagnosis/mistake.hpp"

namespace ledtwin::sim {

// A mistake whose undoing makes the traffic clean.
struct Explanation {
  std::string rule;
  std::string message;          // empty to keep that of the monitor's finding
  std::vector<Finding> before;  // on the stretch as recorded
  std::vector<Finding> after;   // what remains without the mistake
  bool redraws_edges = false;   // so that `after` says nothing about timing
  std::optional<Comparison> pictures;
  std::uint64_t frames = 1;  // that the mistake spoils in the stretch
};

// Whether the monitor's figures give any reason to search.
bool is_suspicious(const Evidence& evidence);

// Tries every likely mistake of wiring, framing and word order. Without `has_edges`, the pins'
// edges were drawn from a table and cannot be at fault.
std::optional<Explanation> search_mistakes(const Suspect& suspect, bool has_edges);

// Tries the reading that the capture began after the set-up.
std::optional<Explanation> try_running(const Suspect& suspect);

// Tries the cure of a finding about the registers, such as beyond-scan-limit.
std::optional<Explanation> try_cure(const Suspect& suspect, const std::string& rule);

}  // namespace ledtwin::sim
