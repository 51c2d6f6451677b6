#pragma once

#include "cli/display.hpp"
#include "sim/diagnosis/diagnosis.hpp"

namespace ledtwin::cli {

// A chain's display at the end of some traffic, and what is wrong with that traffic.
struct DiagnosisReport {
  const sim::Chip& chip;
  const picture::Layout& layout;
  const std::vector<sim::ChipState>& chips;
  const sim::Diagnosis& diagnosis;
  Time end{};

  // The cause and its cure, to lead a report; empty if there are no findings.
  std::string cause() const;
  // Beside what the host meant, if that is known and differs.
  std::string display() const;
  // Those that the cause leaves, and the hints.
  std::string findings() const;

  // Adds `chips`, `picture`, `cause`, `findings`, `hints` and `last_lit_ns`.
  void add_to(Json& json) const;
};

// Its rule, count, time and message.
std::string describe_finding(const sim::Finding& finding);

}  // namespace ledtwin::cli
