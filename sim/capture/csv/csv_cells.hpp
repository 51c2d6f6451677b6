#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace ledtwin::capture {

// Replaces `cells` with those of `line`, without quotes and outer blanks. Stops one cell past
// limits::csv_columns.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

// How many cells remain once the empty ones at the end, which spreadsheets add, are dropped.
std::size_t filled_cells(const std::vector<std::string_view>& cells);

// Nothing but separators, or a comment.
bool holds_no_data(std::string_view line);

enum class CellLevel { Low, High, Floating, Unknown };
std::optional<CellLevel> parse_level(std::string_view cell);

}  // namespace ledtwin::capture
