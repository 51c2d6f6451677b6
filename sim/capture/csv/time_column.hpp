#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/capture/csv/time_cells.hpp"
#include "sim/capture/input/text_input.hpp"
#include "sim/capture/numbers.hpp"
#include "sim/capture/time_grid.hpp"

namespace ledtwin::capture {

// A row's time is `start` plus `tick` times its count. A plain number's count is itself * 10^shift
// - offset; the other kinds of cell count picoseconds.
struct TimeAxis {
  TimeKind kind = TimeKind::Number;
  int shift = 0;
  std::int64_t offset = 0;
  Tick tick = Tick();
  Time start{};
  Time period{};               // of sampling, where it is known
  bool whole_samples = false;  // every time is exactly that of a sample

  // Makes plain numbers count `unit`s, with any fraction.
  void set_unit(Time unit);

  // Makes them count samples.
  void set_period(Tick sample_period);
};

// For the report: what is made of times such as `first`, which is not a plain number.
std::string time_kind_note(std::string_view first);

// Turns a column's cells into times, checks their order and judges their resolution.
class TimeColumn {
 public:
  // `input` must outlive this; errors name its current line.
  TimeColumn(const TextInput& input, const TimeAxis& axis) : input_(input), axis_(axis) {}

  // Never earlier than the one before.
  Time read(std::string_view cell);

  Time time_of(std::int64_t count) const;
  Time resolution() const;

 private:
  std::int64_t count_number(std::string_view cell, Time& cut);
  std::int64_t count_with_unit(std::string_view cell) const;
  std::int64_t count_wall_clock(std::string_view cell);
  [[noreturn]] void fail_too_late() const;

  const TextInput& input_;
  TimeAxis axis_;
  bool started_ = false;
  Time time_{};
  Time last_cut_{};      // the precision that a spreadsheet took from the last time
  Time shortened_by_{};  // and the most that it took from any
  WallClock first_clock_;
  Time clock_precision_{};
  std::int64_t midnights_ = 0;  // passed, where the times have no date
  TimeGrid grid_{TimeGrid::Rounding::DecimalPlaces};
};

}  // namespace ledtwin::capture
