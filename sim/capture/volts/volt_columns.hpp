#pragma once

#include <optional>
#include <vector>

#include "sim/capture/csv/csv_layout.hpp"
#include "sim/capture/volts/thresholds.hpp"

namespace ledtwin::capture {

// Finds the columns of a CSV that hold volts, and turns their cells into levels.
class VoltColumns {
 public:
  // Judges from the start of the file, which it leaves unread. `layout` must outlive this.
  VoltColumns(TextInput& input, CsvLayout& layout, const ReaderOptions& options);

  bool may_hold_volts(std::size_t channel) const {
    return layout_.sources[channel].volt_exponent.has_value();
  }

  // Reads the whole file to find the thresholds, notes them in the layout's info, and rewinds.
  void survey();

  // After survey(). A column that turned out to hold only 0 and 1 has no slicer.
  const std::optional<Slicer>& slicer(std::size_t channel) const { return slicers_[channel]; }

  // Nothing for an empty cell, which some oscilloscopes leave at either end of a record.
  std::optional<double> volts(std::size_t channel, std::string_view cell) const;

 private:
  void mark_by_content();

  TextInput& input_;
  CsvLayout& layout_;
  std::vector<std::optional<double>> thresholds_;
  std::vector<std::optional<Slicer>> slicers_;
};

}  // namespace ledtwin::capture
