#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace ledtwin::capture {

using Cells = std::vector<std::string_view>;

// The comma comes last, as it may be a decimal mark.
inline constexpr std::array separators = {'\t', ';', '|', ','};

// Up to `count` lines from the start of `text`.
std::vector<std::string_view> first_lines(std::string_view text, std::size_t count);

// Replaces `cells` with those of `line`, without quotes and outer blanks. Stops one cell past
// limits::csv_columns.
void split_cells(std::string_view line, char separator, Cells& cells);
Cells cells_of(std::string_view line, char separator);

// How many cells remain once the empty ones at the end, which spreadsheets add, are dropped.
std::size_t filled_cells(const Cells& cells);

// Nothing but separators, or a comment.
bool holds_no_data(std::string_view line);

enum class CellLevel { Low, High, Floating, Unknown };

// "1.00", "TRUE", "z"...
std::optional<CellLevel> parse_unusual_level(std::string_view cell);

inline std::optional<CellLevel> parse_level(std::string_view cell) {
  if (cell.size() == 1 && (cell[0] == '0' || cell[0] == '1')) {
    return cell[0] == '1' ? CellLevel::High : CellLevel::Low;
  }
  return parse_unusual_level(cell);
}

}  // namespace ledtwin::capture
