#include "sim/capture/csv/named_columns.hpp"

#include <algorithm>

#include "sim/capture/csv/csv_cells.hpp"
#include "sim/capture/limits.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

// The separator, if `heading` is one of the line's cells.
std::optional<char> separator_of_header(std::string_view line, std::string_view heading) {
  const std::string lower = to_lower(line);
  if (lower.find(heading) == std::string::npos) {
    return std::nullopt;
  }
  for (const char separator : separators) {
    const Cells cells = cells_of(lower, separator);
    if (cells.size() > 1 && std::find(cells.begin(), cells.end(), heading) != cells.end()) {
      return separator;
    }
  }
  return std::nullopt;
}

// Where the quote that opens `text` closes: at the first one that ends a cell.
std::size_t closing_quote(std::string_view text, char separator) {
  std::size_t at = text.find('"', 1);
  for (; at != std::string_view::npos; at = text.find('"', at + 1)) {
    const std::size_t next = text.find_first_not_of(' ', at + 1);
    if (next == std::string_view::npos || text[next] == separator) {
      break;
    }
  }
  return at;
}

void split_characters(std::string_view line, char separator, bool mind_quotes, Cells& cells) {
  cells.clear();
  for (std::size_t end = 0; end != std::string_view::npos && cells.size() <= limits::csv_columns;
       line.remove_prefix(end + 1)) {
    const std::size_t first = std::min(line.find_first_not_of(' '), line.size());
    const std::string_view text = line.substr(first);
    const bool quoted = mind_quotes && text.starts_with('"');
    const std::size_t close = quoted ? closing_quote(text, separator) : std::string_view::npos;
    // With no closing quote the first is a character, and no later one closes anything.
    mind_quotes = mind_quotes && (!quoted || close != std::string_view::npos);
    if (close != std::string_view::npos) {
      cells.push_back(text.substr(1, close - 1));
      end = line.find(separator, first + close);
    } else {
      end = line.find(separator);
      const std::string_view cell = line.substr(0, end);
      cells.push_back(cell.size() == 1 ? cell : trim(cell));
    }
  }
}

}  // namespace

bool has_heading(const TextInput& input, std::string_view heading) {
  const auto lines = first_lines(input.peek(), limits::csv_title_rows);
  return std::any_of(lines.begin(), lines.end(),
                     [&](std::string_view line) { return separator_of_header(line, heading); });
}

NamedColumns::NamedColumns(TextInput& input, std::string_view heading) : input_(input) {
  for (std::string_view line; headings_.empty();) {
    if (!input_.line(line)) {
      input_.fail("no column is headed '{}'", heading);
    }
    if (const auto separator = separator_of_header(line, heading)) {
      separator_ = *separator;
      Cells cells = cells_of(line, separator_);
      cells.resize(filled_cells(cells));
      headings_.assign(cells.begin(), cells.end());
    }
  }
  if (headings_.size() > limits::csv_columns) {
    input_.fail("there are more than the limit of {} columns", limits::csv_columns);
  }
}

std::optional<std::size_t> NamedColumns::find(std::string_view heading) const {
  for (std::size_t column = 0; column < headings_.size(); ++column) {
    if (to_lower(headings_[column]) == heading) {
      return column;
    }
  }
  return std::nullopt;
}

std::size_t NamedColumns::require(std::string_view heading) const {
  const auto column = find(heading);
  if (!column) {
    input_.fail("no column is headed '{}'; export the table with all its columns", heading);
  }
  return *column;
}

bool NamedColumns::fits() const {
  return cells_.size() >= headings_.size() && filled_cells(cells_) <= headings_.size();
}

bool NamedColumns::next() {
  std::string_view line;
  do {
    if (!input_.line(line)) {
      return false;
    }
  } while (holds_no_data(line));
  // Two cells that each hold a quote look like one that holds the separator.
  for (const bool mind_quotes : {true, false}) {
    split_characters(line, separator_, mind_quotes, cells_);
    if (fits()) {
      return true;
    }
  }
  input_.fail("the row {} has {} cells, not {}; the file is corrupt or cut short", excerpt(line),
              cells_.size(), headings_.size());
}

}  // namespace ledtwin::capture
