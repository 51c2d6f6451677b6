#pragma once

#include <nlohmann/json.hpp>

#include "flow/plan.hpp"
#include "flow/report.hpp"

namespace ledtwin::flow {

// The field `link` of a linked design's report.
nlohmann::json link_json(const Plan& plan);

// From a whole report that has that field. Empty if a value is out of its range. Throws the JSON
// library's exceptions for one that is missing, and InputError for a newer protocol.
std::optional<StoredLink> read_link(const nlohmann::json& report);

}  // namespace ledtwin::flow
