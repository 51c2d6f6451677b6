#pragma once

#include <optional>

#include "sim/capture/csv/csv_layout.hpp"

namespace ledtwin::capture {

// The layout of an oscilloscope's CSV, if the start of the file, which it leaves unread, has the
// marks of one. A plain header over columns of volts is left to find_csv_layout().
std::optional<CsvLayout> find_scope_layout(const TextInput& input, const ReaderOptions& options);

}  // namespace ledtwin::capture
