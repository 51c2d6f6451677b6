#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "support/units.hpp"

namespace ledtwin::sim {

struct Finding {
  std::string rule;
  Time time{};  // of the first occurrence, which the message describes
  std::uint64_t count = 0;
  std::string message;
  bool follows_from_cause = false;
};

// Findings, or hints, counted by rule.
class Findings {
 public:
  // Counts one more case of `rule`. `describe` is called for the first only.
  template <typename Describe>
  void add(std::string_view rule, Time time, Describe describe) {
    auto found = by_rule_.find(rule);
    if (found == by_rule_.end()) {
      found = by_rule_.emplace(rule, Finding{std::string(rule), time, 0, describe()});
    }
    ++found->second.count;
  }

  // Adds a finding that stands by itself, even beside others of its rule.
  void add(Finding finding) { by_rule_.emplace(std::string(finding.rule), std::move(finding)); }

  // Counts in all the cases that were set aside in `other`.
  void merge(const Findings& other);

  std::vector<Finding> in_order() const;

 private:
  std::multimap<std::string, Finding, std::less<>> by_rule_;
};

void sort_by_time(std::vector<Finding>& findings);
bool has_rule(const std::vector<Finding>& findings, std::string_view rule);
bool has_only_timing(const std::vector<Finding>& findings);  // or none

}  // namespace ledtwin::sim
