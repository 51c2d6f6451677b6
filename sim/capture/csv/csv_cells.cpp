#include "sim/capture/csv/csv_cells.hpp"

#include <algorithm>
#include <cctype>

#include "sim/capture/limits.hpp"
#include "sim/capture/numbers.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

bool is_padding(char letter) {
  return letter == ' ' || letter == '\t';
}

std::string_view strip_cell(const char* first, const char* last) {
  while (true) {
    for (; first != last && is_padding(*first); ++first) {
    }
    for (; first != last && is_padding(last[-1]); --last) {
    }
    if (last - first < 2 || *first != '"' || last[-1] != '"') {
      return {first, static_cast<std::size_t>(last - first)};
    }
    ++first;
    --last;
  }
}

// Blanks and quotes sort below digits and letters, so most cells need only a glance.
inline std::string_view bare_cell(const char* first, const char* last) {
  return first != last && *first > '"' && last[-1] > '"' ? std::string_view(first, last)
                                                         : strip_cell(first, last);
}

}  // namespace

std::vector<std::string_view> first_lines(std::string_view text, std::size_t count) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < count) {
    const auto ends_line = [](char letter) { return letter == '\n' || letter == '\r'; };
    lines.emplace_back(text.begin(), std::find_if(text.begin(), text.end(), ends_line));
    text.remove_prefix(lines.back().size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return lines;
}

void split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  const char* start = line.data();
  bool quoted = false;
  for (const char& letter : line) {
    quoted ^= letter == '"';
    if (letter == separator && !quoted && cells.size() < limits::csv_columns) {
      cells.push_back(bare_cell(start, &letter));
      start = &letter + 1;
    }
  }
  cells.push_back(bare_cell(start, line.data() + line.size()));
}

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  return cells;
}

std::size_t filled_cells(const Cells& cells) {
  std::size_t count = cells.size();
  while (count != 0 && cells[count - 1].empty()) {
    --count;
  }
  return count;
}

bool holds_no_data(std::string_view line) {
  if (!line.empty() && line.front() >= '0' && line.front() <= '9') {
    return false;
  }
  const std::size_t text = line.find_first_not_of(" \t,;|\"\x1A");
  if (text == std::string_view::npos) {
    return true;
  }
  // A semicolon also parts cells, and a spreadsheet writes "#N/A" for a cell that it has lost.
  const std::string_view start = line.substr(line.find_first_not_of(" \t\""));
  return start.starts_with("# ") ||
         (start.starts_with("; ") && std::isalpha(static_cast<unsigned char>(line[text])) != 0);
}

std::optional<CellLevel> parse_unusual_level(std::string_view cell) {
  if (auto number = parse_decimal(cell)) {
    for (; number->mantissa != 0 && number->mantissa % 10 == 0; number->mantissa /= 10) {
      ++number->exponent;
    }
    if (number->mantissa == 0) {
      return CellLevel::Low;
    }
    return number->mantissa == 1 && number->exponent == 0 ? std::optional(CellLevel::High)
                                                          : std::nullopt;
  }
  const std::string word = to_lower(cell);
  if (word == "true" || word == "false") {
    return word == "true" ? CellLevel::High : CellLevel::Low;
  }
  if (word == "x" || word == "z") {
    return word == "z" ? CellLevel::Floating : CellLevel::Unknown;
  }
  return std::nullopt;
}

}  // namespace ledtwin::capture
