#include <algorithm>

#include "sim/capture/csv/csv_cells.hpp"
#include "sim/capture/csv/csv_layout.hpp"
#include "sim/capture/formats.hpp"
#include "sim/capture/levels.hpp"
#include "sim/capture/limits.hpp"
#include "sim/capture/time_grid.hpp"

namespace ledtwin::capture {
namespace {

class CsvReader final : public Reader {
 public:
  CsvReader(TextInput input, const ReaderOptions& options)
      : input_(std::move(input)), layout_(find_csv_layout(input_, options)) {
    std::string_view line;
    for (std::size_t n = 0; n < layout_.heading_lines; ++n) {
      input_.line(line);
    }
  }

  const Info& info() const override { return layout_.info; }

  void select(std::span<const std::size_t> channels) override {
    check_selection(info(), channels);
    selected_.assign(channels.begin(), channels.end());
  }

  void pull_up(std::uint32_t lines) override { pulled_up_ = lines; }

  bool next(Sample& sample) override {
    std::string_view line;
    while (input_.line(line)) {
      // With a row for each sample, nearly all repeat the one before.
      if (!layout_.time_column && rows_ != 0 && line == last_row_) {
        ++rows_;
      } else if (!holds_no_data(line)) {
        read_row(line);
        if (levels_.emit(time_, sample)) {
          return true;
        }
      }
    }
    if (!layout_.time_column) {
      time_ = time_of(rows_);
    }
    return false;
  }

  Time end_time() const override { return levels_.no_earlier_than_sent(time_); }

  Time resolution() const override {
    const auto rate = info().sample_rate;
    const Time period = rate ? Tick::of_rate(*rate).length() : Time::zero();
    if (layout_.whole_samples) {
      return period;
    }
    const Time inferred = layout_.tick.times(grid_.step()).value_or(limits::time);
    const Time rounding = layout_.tick.times(grid_.rounding()).value_or(limits::time);
    const bool rounded = period % rounding != Time::zero() && rounding < period;
    return std::max(rate ? period + (rounded ? rounding : Time::zero()) : inferred, shortened_by_);
  }

  double progress() const override { return input_.progress(); }

 private:
  void read_row(std::string_view line) {
    split_cells(line, layout_.separator, cells_);
    if (cells_.size() < layout_.columns || filled_cells(cells_) > layout_.columns) {
      input_.fail("the row {} has {} cells, not {}; the file is corrupt or cut short",
                  excerpt(line), cells_.size(), layout_.columns);
    }
    if (layout_.time_column) {
      read_time(cells_[*layout_.time_column]);
    } else {
      time_ = time_of(rows_);
      last_row_ = line;
    }
    ++rows_;
    for (std::size_t n = 0; n < selected_.size(); ++n) {
      read_level(selected_[n], 1U << n);
    }
  }

  void read_level(std::size_t channel, std::uint32_t line) {
    const std::string_view cell = cells_[layout_.channel_columns[channel]];
    const auto level = parse_level(cell);
    if (!level) {
      input_.fail("the channel {} has {} where a level, 0 or 1, should be; {}",
                  excerpt(info().channels[channel].name), excerpt(cell),
                  cell.empty() ? "the file is corrupt or cut short"
                               : "export the raw digital channels, not voltages or decoded bytes");
    }
    if (*level == CellLevel::Low || *level == CellLevel::High) {
      levels_.set(line, *level == CellLevel::High);
    } else if (*level == CellLevel::Floating) {
      levels_.set(line & pulled_up_, true);
    }
  }

  void read_time(std::string_view cell) {
    const auto value = parse_decimal(cell);
    if (!value) {
      input_.fail("{} is not a time; write a plain number, with no date, unit or digit grouping",
                  excerpt(cell));
    }
    std::int64_t count = 0;
    const auto scaled = round_decimal(*value, layout_.shift);
    if (!scaled || __builtin_sub_overflow(*scaled, layout_.offset, &count)) {
      fail_too_late();
    }
    // Spreadsheets cut small numbers down to three digits, as in 9.76E-06.
    Time cut{};
    if (cell.size() >= 8 && cell[cell.size() - 4] == 'E' && value->mantissa != 0 &&
        value->mantissa > -1000 && value->mantissa < 1000) {
      cut = time_of(round_decimal({1, value->exponent}, layout_.shift).value_or(0));
      shortened_by_ = std::max(shortened_by_, cut);
    }
    const Time time = time_of(count);
    if (rows_ != 0 && time < time_ - std::max(cut, last_cut_)) {
      input_.fail("time goes back from {} to {}; the rows must be in order, with no digit grouping",
                  format_time(time_), format_time(time));
    }
    last_cut_ = cut;
    if (rows_ == 0 || time > time_) {
      time_ = time;
      grid_.add(count);
    }
  }

  Time time_of(std::int64_t count) const {
    const auto time = layout_.tick.times(count);
    if (!time) {
      fail_too_late();
    }
    return *time;
  }

  [[noreturn]] void fail_too_late() const {
    input_.fail("the time is beyond the limit of {} days from zero", limits::time.count());
  }

  TextInput input_;
  CsvLayout layout_;
  std::vector<std::size_t> selected_;
  std::uint32_t pulled_up_ = 0;
  std::vector<std::string_view> cells_;
  std::string last_row_;
  std::int64_t rows_ = 0;
  Time time_{};
  Time last_cut_{};      // the precision that a spreadsheet took from the last time
  Time shortened_by_{};  // and the most that it took from any
  Levels levels_;
  TimeGrid grid_{TimeGrid::Rounding::DecimalPlaces};
};

}  // namespace

std::unique_ptr<Reader> open_csv(TextInput input, const ReaderOptions& options) {
  return std::make_unique<CsvReader>(std::move(input), options);
}

}  // namespace ledtwin::capture
