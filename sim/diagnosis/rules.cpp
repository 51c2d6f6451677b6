#include "sim/diagnosis/rules.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::sim {

void check_rule_names(const std::vector<std::string>& names) {
  static const std::vector<std::string> rules = {"address-shifted",
                                                 "beyond-scan-limit",
                                                 "bit-order",
                                                 "byte-order",
                                                 "clocks-while-deselected",
                                                 "data-on-clock-edge",
                                                 "decode-on-matrix",
                                                 "design-stopped",
                                                 "digits-from-zero",
                                                 "empty-frame",
                                                 "glitch",
                                                 "incomplete-set-up",
                                                 "keys-while-blinking",
                                                 "long-frame",
                                                 "lost-clock",
                                                 "never-lit",
                                                 "no-ack",
                                                 "no-traffic",
                                                 "pin-inverted",
                                                 "pin-stuck",
                                                 "pins-swapped",
                                                 "race",
                                                 "reply-differs",
                                                 "short-frame",
                                                 "still-shut-down",
                                                 "strobe-per-byte",
                                                 "test-mode-on",
                                                 "timing",
                                                 "undefined-level",
                                                 "unknown-register",
                                                 "unwritten-digit",
                                                 "value-out-of-range"};
  for (const std::string& name : names) {
    if (std::find(rules.begin(), rules.end(), name) == rules.end()) {
      throw InputError("--allow {}: there is no such rule; the rules are {}", printable(name),
                       fmt::join(rules, ", "));
    }
  }
}

}  // namespace ledtwin::sim
