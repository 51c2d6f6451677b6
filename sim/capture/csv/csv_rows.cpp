#include "sim/capture/csv/csv_rows.hpp"

namespace ledtwin::capture {

CsvRows::CsvRows(TextInput& input, const CsvLayout& layout)
    : input_(input), layout_(layout), times_(input, layout.axis) {
  std::string_view line;
  for (std::size_t n = 0; n < layout_.heading_lines; ++n) {
    input_.line(line);
  }
}

bool CsvRows::next() {
  repeats_ = 0;
  std::string_view line;
  while (input_.line(line)) {
    if (!layout_.time_column && rows_ != 0 && line == last_row_) {
      ++rows_;
      ++repeats_;
    } else if (!holds_no_data(line)) {
      read_row(line);
      return true;
    }
  }
  if (!layout_.time_column) {
    time_ = times_.time_of(rows_);
  }
  return false;
}

void CsvRows::read_row(std::string_view line) {
  split_cells(line, layout_.separator, cells_);
  if (cells_.size() != layout_.columns &&
      (cells_.size() < layout_.columns || filled_cells(cells_) > layout_.columns)) {
    input_.fail("the row {} has {} cells, not {}; the file is corrupt or cut short", excerpt(line),
                cells_.size(), layout_.columns);
  }
  if (layout_.time_column) {
    const std::string_view time = cells_[*layout_.time_column];
    time_ = times_.read(time);
    for (const std::size_t copy : layout_.time_copies) {
      if (cells_[copy] != time) {
        input_.fail("the channels' times differ, {} and {}; save them from one acquisition",
                    excerpt(time), excerpt(cells_[copy]));
      }
    }
  } else {
    time_ = times_.time_of(rows_);
    last_row_ = line;
  }
  ++rows_;
}

}  // namespace ledtwin::capture
