#pragma once

#include <optional>
#include <string_view>

#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

// How well `name`, as a user typed it, names a channel: 0 is best, and nothing is not at all.
std::optional<int> name_distance(const Channel& channel, std::string_view name);

}  // namespace ledtwin::capture
