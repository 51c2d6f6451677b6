#include "sim/core/findings.hpp"

#include <algorithm>

namespace ledtwin::sim {

std::vector<Finding> Findings::in_order() const {
  std::vector<Finding> list;
  list.reserve(by_rule_.size());
  for (const auto& [rule, finding] : by_rule_) {
    list.push_back(finding);
  }
  std::stable_sort(list.begin(), list.end(),
                   [](const Finding& a, const Finding& b) { return a.time < b.time; });
  return list;
}

}  // namespace ledtwin::sim
