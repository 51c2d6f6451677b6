#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/capture/input/text_input.hpp"

namespace ledtwin::capture {

// Whether one of the first lines has this cell. Here and below, `heading` is in lower case.
bool has_heading(const TextInput& input, std::string_view heading);

// The rows of a CSV that is known by one of its headings. A cell may be any character, a blank or
// an unescaped quote included, as in the exports that write values in ASCII.
class NamedColumns {
 public:
  // Reads `input`, which must outlive this, up to the line that has `heading`.
  NamedColumns(TextInput& input, std::string_view heading);

  const std::vector<std::string>& headings() const { return headings_; }
  std::optional<std::size_t> find(std::string_view heading) const;
  std::size_t require(std::string_view heading) const;

  // Moves to the next row, and checks its width; false at the end of the file.
  bool next();

  // Empty if there is no such column.
  std::string_view cell(std::optional<std::size_t> column) const {
    return column ? cells_[*column] : std::string_view();
  }

 private:
  bool fits() const;

  TextInput& input_;
  char separator_ = ',';
  std::vector<std::string> headings_;
  std::vector<std::string_view> cells_;
};

}  // namespace ledtwin::capture
