#include "sim/diagnosis/diagnosis.hpp"

namespace ledtwin::sim {

void Diagnosis::forget_cause() {
  cause.reset();
  for (Finding& finding : findings) {
    finding.follows_from_cause = false;
  }
}

void drop_refuted(Diagnosis& part, const Diagnosis& whole) {
  const auto is_refuted = [&](const Finding& each) { return !has_rule(whole.findings, each.rule); };
  if (part.cause && is_refuted(part.cause->finding)) {
    part.forget_cause();
  }
  std::erase_if(part.findings, is_refuted);
  std::erase_if(part.hints, [&](const Finding& each) {
    return is_refuted(each) && !has_rule(whole.hints, each.rule);
  });
}

}  // namespace ledtwin::sim
