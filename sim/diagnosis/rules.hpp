#pragma once

#include <string>
#include <vector>

namespace ledtwin::sim {

// Throws InputError unless each is the name of a rule.
void check_rule_names(const std::vector<std::string>& names);

}  // namespace ledtwin::sim
