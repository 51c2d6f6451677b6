#include "sim/capture/csv/csv_layout.hpp"

#include <algorithm>

#include "sim/capture/csv/csv_cells.hpp"
#include "sim/capture/limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t rows_inspected = 64;

Cells cells_of(std::string_view line, char separator) {
  Cells cells;
  split_cells(line, separator, cells);
  return cells;
}

std::vector<std::string_view> first_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty() && lines.size() < limits::csv_title_rows + rows_inspected) {
    lines.push_back(text.substr(0, text.find_first_of("\r\n")));
    text.remove_prefix(lines.back().size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return lines;
}

// The separator, if the line is a row of data. The comma comes last, as it may be a decimal mark.
std::optional<char> separator_of_row(std::string_view line) {
  const auto is_value = [](std::string_view cell) {
    return parse_decimal(cell) || parse_level(cell);
  };
  for (const char separator : {'\t', ';', '|', ','}) {
    Cells cells = cells_of(line, separator);
    std::erase(cells, "");
    const auto values =
        static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_value));
    // An ISO 8601 time starts with a digit too, and is better refused as a time.
    if (values >= 2 && 2 * values > cells.size() &&
        (is_value(cells.front()) || parse_decimal(cells.front().substr(0, 1)))) {
      return separator;
    }
  }
  return std::nullopt;
}

// sigrok heads its columns with their kind, and puts their names in a comment.
bool is_sigrok_kind(std::string_view cell) {
  return to_lower(cell) == "logic";
}

struct TimeHeading {
  std::optional<int> exponent;  // of the unit, where it states one
  bool counts_samples = false;
};

// "Time [s]", "time_ns", "microseconds", "Sample"...
std::optional<TimeHeading> parse_time_heading(std::string_view cell) {
  const std::string heading = to_lower(cell);
  const std::string_view word =
      std::string_view(heading).substr(0, heading.find_first_of(" _([/#\xC2"));
  const std::string_view rest = std::string_view(heading).substr(word.size());
  if (word == "sample" || word == "samples" || word == "index") {
    const bool alone = rest.find_first_not_of(" _#") == std::string_view::npos;
    return alone || rest.find("num") == 1 ? std::optional(TimeHeading{{}, true}) : std::nullopt;
  }
  if (word.ends_with("seconds") && rest.empty()) {
    return TimeHeading{time_unit_exponent(word)};
  }
  const std::size_t open = rest.find_last_of(" _([/");
  std::string_view unit = open == std::string_view::npos ? "" : rest.substr(open + 1);
  const auto exponent = time_unit_exponent(unit.substr(0, unit.find_first_of(")]")));
  if (word == "time" || word == "timestamp" || (word == "t" && exponent)) {
    return TimeHeading{exponent};
  }
  return std::nullopt;
}

class CsvLayoutFinder {
 public:
  CsvLayoutFinder(const TextInput& input, const ReaderOptions& options)
      : input_(input), options_(options), lines_(first_lines(input.peek())) {}

  CsvLayout find() && {
    find_first_row();
    find_header();
    const auto heading = find_time_column();
    name_channels();
    Info& info = layout_.info;
    info.sample_rate = options_.sample_rate ? options_.sample_rate : stated_rate_;
    if (heading) {
      scale_times(*heading);
    } else {
      count_samples();
    }
    const bool saleae =
        !header_.empty() && replace_all(std::string(header_[0]), " ", "") == "Time[s]";
    info.format = from_sigrok_ ? "sigrok CSV" : (saleae ? "Saleae CSV" : "CSV");
    info.origin_reason = from_sigrok_ ? "written by sigrok" : "CSV is a logic analyser's export";
    return std::move(layout_);
  }

 private:
  void find_first_row() {
    for (; first_row_ < std::min(lines_.size(), limits::csv_title_rows); ++first_row_) {
      const std::string_view line = lines_[first_row_];
      const auto separator = holds_no_data(line) ? std::nullopt : separator_of_row(line);
      if (!separator) {
        read_remark(line);
      } else if (const Cells cells = cells_of(line, *separator); !repeats_stated_names(cells)) {
        layout_.separator = *separator;
        return;
      }
    }
    throw InputError(
        "{}: not a VCD, sigrok session or CSV with rows of levels in its first {} lines: it starts "
        "with {}",
        input_.name(), limits::csv_title_rows, excerpt(trim(input_.peek())));
  }

  // Channels may be called 0, 1 and 2, which makes their header look like data.
  bool repeats_stated_names(const Cells& cells) const {
    return cells.size() > 2 &&
           std::equal(cells.begin(), cells.end(), stated_names_.begin(), stated_names_.end());
  }

  // A spreadsheet may have quoted a comment, or changed the commas in it.
  void read_remark(std::string_view line) {
    const std::string lower = to_lower(line);
    const std::size_t colon = line.find(':');
    const std::string_view label = std::string_view(lower).substr(0, colon);
    const auto mentions = [&](std::string_view word) { return label.find(word) != label.npos; };
    from_sigrok_ |= mentions("sigrok");
    if (colon == std::string_view::npos) {
      return;
    }
    std::string value = replace_all(std::string(line.substr(colon + 1)), "\"", "");
    if (mentions("samplerate") || mentions("sample rate")) {
      stated_rate_ = parse_sample_rate(value);
    } else if (mentions("channels (") || mentions("probes (")) {
      value = replace_all(replace_all(value, ";", ","), "\t", ",");
      const Cells names = cells_of(value, ',');
      stated_names_.assign(names.begin(),
                           names.begin() + static_cast<std::ptrdiff_t>(filled_cells(names)));
    }
  }

  // The header is the first line as wide as the data; titles are narrower.
  void find_header() {
    const Cells row = cells_of(lines_[first_row_], layout_.separator);
    layout_.heading_lines = first_row_;
    for (std::size_t line = 0; line < first_row_; ++line) {
      // NumPy writes its header as a comment.
      const std::string_view text = lines_[line].substr(lines_[line].starts_with("# ") ? 2 : 0);
      Cells cells = cells_of(text, layout_.separator);
      cells.resize(filled_cells(cells));
      const bool as_wide =
          cells.size() >= filled_cells(row) && cells.size() <= row.size() &&
          std::count(cells.begin(), cells.end(), "") <= std::count(row.begin(), row.end(), "") + 1;
      const bool timed = std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
        return parse_time_heading(cell) || is_sigrok_kind(cell);
      });
      if (holds_no_data(text) || cells.size() < 2 || !(timed || as_wide) ||
          (!timed && !header_.empty())) {
        continue;
      }
      header_ = cells;
      layout_.heading_lines = line + 1;
      if (timed && as_wide) {
        break;
      }
    }
    layout_.columns = header_.empty() ? filled_cells(row) : header_.size();
    if (layout_.columns > limits::csv_columns) {
      fail(fmt::format("there are more than the limit of {} columns", limits::csv_columns));
    }
  }

  std::vector<std::int64_t> first_values(std::size_t column, int shift) const {
    std::vector<std::int64_t> values;
    for (std::size_t line = first_row_; line < lines_.size() && values.size() < rows_inspected;
         ++line) {
      const Cells cells = cells_of(lines_[line], layout_.separator);
      const auto number = column < cells.size() ? parse_decimal(cells[column]) : std::nullopt;
      if (const auto value = number ? round_decimal(*number, shift) : std::nullopt) {
        values.push_back(*value);
      }
    }
    return values;
  }

  std::optional<TimeHeading> find_time_column() {
    std::optional<TimeHeading> found;
    for (std::size_t column = 0; column < header_.size(); ++column) {
      const auto heading = parse_time_heading(header_[column]);
      if (heading && found && !heading->counts_samples && !found->counts_samples) {
        fail("there are several time columns; export all channels against one");
      }
      if (heading && (!found || found->counts_samples)) {
        found = heading;
        layout_.time_column = column;
      }
    }
    if (found) {
      return found;
    }
    // Levels cannot rise twice in a row, so a first column that does is a time, by whatever name.
    const auto coarse = first_values(0, 0);
    for (const auto& values : {coarse, first_values(0, 12)}) {
      if (values.size() > 2 && values[0] < values[1] && values[1] < values[2] &&
          std::is_sorted(values.begin(), values.end())) {
        layout_.time_column = 0;
        return TimeHeading{};
      }
    }
    return std::nullopt;
  }

  void name_channels() {
    const bool kinds = std::any_of(header_.begin(), header_.end(), is_sigrok_kind);
    if (kinds && layout_.time_column.value_or(0) != 0) {
      fail(
          "the columns have been moved, so the comment no longer names them; put each channel's "
          "name in place of 'logic'");
    }
    from_sigrok_ |= kinds;
    auto& channels = layout_.info.channels;
    for (std::size_t column = 0; column < layout_.columns; ++column) {
      if (column == layout_.time_column ||
          (!header_.empty() && (header_[column].empty() || parse_time_heading(header_[column])))) {
        continue;
      }
      if (!header_.empty() && !kinds) {
        channels.push_back({replace_all(std::string(header_[column]), "\"\"", "\"")});
      } else if (channels.size() < stated_names_.size()) {
        channels.push_back({stated_names_[channels.size()]});
      } else {
        channels.push_back({fmt::format("D{}", channels.size())});
      }
      layout_.channel_columns.push_back(column);
    }
    if ((header_.empty() || kinds) && channels.size() < stated_names_.size()) {
      fail(fmt::format("the comment names {} channels, but {} columns hold levels",
                       stated_names_.size(), channels.size()));
    }
  }

  void count_samples() {
    if (!layout_.info.sample_rate) {
      fail("the file states neither times nor a sample rate; give it, as in --sample-rate 24MHz");
    }
    layout_.tick = Tick::of_rate(layout_.info.sample_rate.value_or(1));
    layout_.whole_samples = true;
  }

  void scale_times(const TimeHeading& heading) {
    if (options_.time_unit) {
      std::int64_t unit = options_.time_unit->count();
      for (; unit % 10 == 0; unit /= 10) {
        ++layout_.shift;
      }
      layout_.tick = Tick(unit);
    } else if (from_sigrok_ && stated_rate_ && !heading.counts_samples) {
      scale_sigrok_times(heading, *stated_rate_);
    } else if (heading.exponent) {
      layout_.shift = *heading.exponent;
    } else if (heading.counts_samples || options_.sample_rate) {
      count_samples();
    } else {
      fail(
          "the time column states no unit; give it, as in --time-unit 1s, or --sample-rate if it "
          "counts samples");
    }
  }

  // sigrok's unit is the largest that tells samples apart. libsigrok 0.5 starts one period in, and
  // adds up a period rounded down to that unit: 41 ns at 24 MHz.
  void scale_sigrok_times(const TimeHeading& heading, Hertz rate) {
    int exponent = 12;
    std::int64_t per_second = 1;
    for (; per_second < rate; per_second *= 1000) {
      exponent -= 3;
    }
    layout_.shift = heading.exponent.value_or(exponent);
    const std::int64_t period = per_second / rate;
    const auto times = first_values(layout_.time_column.value_or(0), 0);
    const auto is_sum = [&](std::int64_t time) { return time > 0 && time % period == 0; };
    if (layout_.shift == exponent && std::all_of(times.begin(), times.end(), is_sum)) {
      layout_.shift = 0;
      layout_.offset = period;
      layout_.tick = Tick(Time::period::den, layout_.info.sample_rate.value_or(rate) * period);
      layout_.whole_samples = true;
    }
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError("{}: line {}: {}", input_.name(),
                     header_.empty() ? first_row_ + 1 : layout_.heading_lines, cause);
  }

  const TextInput& input_;
  const ReaderOptions& options_;
  std::vector<std::string_view> lines_;
  std::size_t first_row_ = 0;
  Cells header_;
  bool from_sigrok_ = false;
  std::optional<Hertz> stated_rate_;
  std::vector<std::string> stated_names_;
  CsvLayout layout_;
};

}  // namespace

CsvLayout find_csv_layout(const TextInput& input, const ReaderOptions& options) {
  return CsvLayoutFinder(input, options).find();
}

}  // namespace ledtwin::capture
