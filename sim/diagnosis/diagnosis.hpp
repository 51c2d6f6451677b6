#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/core/device.hpp"
#include "sim/core/findings.hpp"

namespace ledtwin::sim {

// The display that the host meant, beside the one that it got.
struct Comparison {
  Time time{};
  std::vector<ChipState> shown;
  std::vector<ChipState> meant;  // perhaps of another chain length
};

struct Cause {
  Finding finding;  // also among the findings
  std::optional<Comparison> pictures;
};

struct Diagnosis {
  std::optional<Cause> cause;
  std::vector<Finding> findings;
  std::vector<Finding> hints;
  std::string waived_cause;        // the rule that would be the cause, had the user not allowed it
  std::optional<Time> dark_since;  // if the display ends dark after showing something

  // The findings then stand alone.
  void forget_cause();
};

// Takes from the diagnosis of some traffic's first part what the rest of it puts right, such as a
// chip that is yet to be woken.
void drop_refuted(Diagnosis& part, const Diagnosis& whole);

}  // namespace ledtwin::sim
