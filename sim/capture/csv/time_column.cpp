#include "sim/capture/csv/time_column.hpp"

#include <algorithm>

#include "sim/capture/limits.hpp"

namespace ledtwin::capture {

void TimeAxis::set_unit(Time unit) {
  std::int64_t length = unit.count();
  for (shift = 0; length % 10 == 0; length /= 10) {
    ++shift;
  }
  tick = Tick(length);
}

void TimeAxis::set_period(Tick sample_period) {
  tick = sample_period;
  period = sample_period.length();
  whole_samples = true;
}

std::string time_kind_note(std::string_view first) {
  return kind_of_time(first) == TimeKind::WallClock
             ? fmt::format("The times are a wall clock's, and are counted from the first, {}.",
                           excerpt(first))
             : "Each time is read in the unit written after it.";
}

Time TimeColumn::read(std::string_view cell) {
  Time cut{};
  const std::int64_t count =
      axis_.kind == TimeKind::Number
          ? count_number(cell, cut)
          : (axis_.kind == TimeKind::WithUnit ? count_with_unit(cell) : count_wall_clock(cell));
  const Time time = time_of(count);
  if (started_ && time < time_ - std::max(cut, last_cut_)) {
    input_.fail("time goes back from {} to {}; the rows must be in order, with no digit grouping",
                format_time(time_), format_time(time));
  }
  last_cut_ = cut;
  if (!started_ || time > time_) {
    time_ = time;
    grid_.add(count);
  }
  started_ = true;
  return time_;
}

std::int64_t TimeColumn::count_number(std::string_view cell, Time& cut) {
  const auto value = parse_decimal(cell);
  if (!value) {
    input_.fail(
        "{} is not a time; write a plain number with no digit grouping, or write every time in ISO "
        "8601",
        excerpt(cell));
  }
  std::int64_t count = 0;
  const auto scaled = round_decimal(*value, axis_.shift);
  if (!scaled || __builtin_sub_overflow(*scaled, axis_.offset, &count)) {
    fail_too_late();
  }
  // Spreadsheets cut small numbers down to three digits, as in 9.76E-06.
  if (cell.size() >= 8 && cell[cell.size() - 4] == 'E' && value->mantissa != 0 &&
      value->mantissa > -1000 && value->mantissa < 1000) {
    const std::int64_t last_digit = round_decimal({1, value->exponent}, axis_.shift).value_or(0);
    cut = axis_.tick.times(last_digit).value_or(limits::time);
    shortened_by_ = std::max(shortened_by_, cut);
  }
  return count;
}

std::int64_t TimeColumn::count_with_unit(std::string_view cell) const {
  const auto value = parse_time_with_unit(cell);
  if (!value) {
    input_.fail("{} is not a time with a unit, as the other rows have", excerpt(cell));
  }
  const auto count = round_decimal(*value);
  if (!count) {
    fail_too_late();
  }
  return *count;
}

std::int64_t TimeColumn::count_wall_clock(std::string_view cell) {
  using namespace std::chrono_literals;
  const auto clock = parse_wall_clock(cell);
  if (!started_ && clock) {
    first_clock_ = *clock;
    clock_precision_ = clock->precision;
  }
  if (!clock || clock->dated != first_clock_.dated) {
    input_.fail("{} is not an ISO 8601 time like those of the other rows", excerpt(cell));
  }
  clock_precision_ = std::min(clock_precision_, clock->precision);
  auto elapsed = clock->seconds - first_clock_.seconds + midnights_ * 24h;
  if (!clock->dated && elapsed + 12h < std::chrono::floor<std::chrono::seconds>(time_)) {
    ++midnights_;
    elapsed += 24h;
  }
  if (std::chrono::abs(elapsed) > limits::time) {
    fail_too_late();
  }
  return (elapsed + clock->fraction - first_clock_.fraction).count();
}

Time TimeColumn::time_of(std::int64_t count) const {
  const auto time = axis_.tick.times(count);
  if (!time || std::chrono::abs(*time + axis_.start) > limits::time) {
    fail_too_late();
  }
  return *time + axis_.start;
}

Time TimeColumn::resolution() const {
  const Time period = axis_.period;
  if (axis_.whole_samples) {
    return period;
  }
  const Time inferred = axis_.tick.times(grid_.step()).value_or(limits::time);
  const Time rounding = axis_.tick.times(grid_.rounding()).value_or(limits::time);
  const bool rounded = period % rounding != Time::zero() && rounding < period;
  const Time step =
      period != Time::zero() ? period + (rounded ? rounding : Time::zero()) : inferred;
  return std::max({step, shortened_by_, clock_precision_});
}

void TimeColumn::fail_too_late() const {
  input_.fail("the time is beyond the limit of {} days from zero", limits::time.count());
}

}  // namespace ledtwin::capture
