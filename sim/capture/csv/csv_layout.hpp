#pragma once

#include <optional>
#include <vector>

#include "sim/capture/input/text_input.hpp"
#include "sim/capture/numbers.hpp"
#include "sim/capture/reader.hpp"

namespace ledtwin::capture {

struct CsvLayout {
  Info info;
  char separator = ',';
  std::size_t heading_lines = 0;  // titles, comments and the header
  std::size_t columns = 0;
  std::vector<std::size_t> channel_columns;

  // A row's time is `tick` times its count, which is its time cell * 10^shift - offset or, with no
  // time column, the number of rows before it.
  std::optional<std::size_t> time_column;
  int shift = 0;
  std::int64_t offset = 0;
  Tick tick;
  bool whole_samples = false;  // every time is exactly that of a sample
};

// Works from the start of the file, which it leaves unread.
CsvLayout find_csv_layout(const TextInput& input, const ReaderOptions& options);

}  // namespace ledtwin::capture
