#include "sim/capture/csv/time_cells.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.hpp"

namespace ledtwin::capture {
namespace {

// Takes a time of day apart from the left. After any mismatch, ok() stays false.
class ClockScanner {
 public:
  explicit ClockScanner(std::string_view text) : text_(text) {}

  bool ok() const { return ok_; }
  bool at_end() const { return text_.empty(); }

  // Takes one of `letters`, if it comes next.
  bool take(std::string_view letters) {
    const bool found = !text_.empty() && letters.find(text_.front()) != std::string_view::npos;
    text_.remove_prefix(found ? 1 : 0);
    return found;
  }

  void expect(std::string_view letters) { ok_ = take(letters) && ok_; }

  std::string_view digits(std::size_t most = std::string_view::npos) {
    std::size_t count = 0;
    while (count < std::min(most, text_.size()) && text_[count] >= '0' && text_[count] <= '9') {
      ++count;
    }
    const std::string_view taken = text_.substr(0, count);
    text_.remove_prefix(count);
    ok_ = ok_ && count != 0;
    return taken;
  }

  int number(std::size_t length, int highest) {
    const std::string_view taken = digits(length);
    const int value = parse_integer<int>(taken).value_or(0);
    ok_ = ok_ && taken.size() == length && value <= highest;
    return value;
  }

 private:
  std::string_view text_;
  bool ok_ = true;
};

std::optional<std::chrono::seconds> scan_date(ClockScanner& scanner) {
  const std::chrono::year year(scanner.number(4, 9999));
  scanner.expect("-/");
  const std::chrono::month month(scanner.number(2, 12));
  scanner.expect("-/");
  const std::chrono::year_month_day date(year, month, std::chrono::day(scanner.number(2, 31)));
  scanner.expect("T ");
  if (!date.ok()) {
    return std::nullopt;
  }
  return std::chrono::sys_days(date).time_since_epoch();
}

// How far the zone is ahead of UTC.
std::chrono::minutes scan_zone(ClockScanner& scanner) {
  scanner.take(" ");
  const bool west = scanner.take("-");
  if (!west && !scanner.take("+")) {
    scanner.take("Zz");
    return {};
  }
  std::chrono::minutes offset = std::chrono::hours(scanner.number(2, 23));
  if (scanner.take(":") || !scanner.at_end()) {
    offset += std::chrono::minutes(scanner.number(2, 59));
  }
  return west ? -offset : offset;
}

}  // namespace

std::optional<TimeHeading> parse_time_heading(std::string_view cell) {
  const std::string heading = to_lower(cell);
  const std::string_view word =
      std::string_view(heading).substr(0, heading.find_first_of(" _([/#\xC2"));
  const std::string_view rest = std::string_view(heading).substr(word.size());
  if (word == "sample" || word == "samples" || word == "index") {
    const bool alone = rest.find_first_not_of(" _#") == std::string_view::npos;
    return alone || rest.find("num") == 1 ? std::optional(TimeHeading{{}, true}) : std::nullopt;
  }
  if ((word == "second" || word.ends_with("seconds")) && rest.empty()) {
    return TimeHeading{time_unit_exponent(word)};
  }
  const std::size_t open = rest.find_last_of(" _([/");
  std::string_view unit = open == std::string_view::npos ? "" : rest.substr(open + 1);
  const auto exponent = time_unit_exponent(unit.substr(0, unit.find_first_of(")]")));
  if (word == "time" || word == "times" || word == "timestamp" ||
      ((word == "t" || word == "x" || word == "in") && exponent)) {
    return TimeHeading{exponent};
  }
  return std::nullopt;
}

TimeKind kind_of_time(std::string_view cell) {
  if (parse_wall_clock(cell)) {
    return TimeKind::WallClock;
  }
  return !parse_decimal(cell) && parse_time_with_unit(cell) ? TimeKind::WithUnit : TimeKind::Number;
}

std::optional<Decimal> parse_time_with_unit(std::string_view cell) {
  // Plain, no-break (in UTF-8 and Latin-1), thin and narrow.
  constexpr std::array<std::string_view, 5> blanks = {" ", "\u00A0", "\xA0", "\u2009", "\u202F"};
  std::string text;
  while (!cell.empty()) {
    const auto* const blank = std::find_if(
        blanks.begin(), blanks.end(), [&](std::string_view one) { return cell.starts_with(one); });
    if (blank == blanks.end()) {
      text += cell.front();
    }
    cell.remove_prefix(blank == blanks.end() ? 1 : blank->size());
  }
  const std::size_t length = text.find_last_of("0123456789") + 1;
  auto value = parse_decimal(std::string_view(text).substr(0, length));
  const auto exponent = time_unit_exponent(to_lower(std::string_view(text).substr(length)));
  if (!value || (!exponent && (value->mantissa != 0 || length != text.size()))) {
    return std::nullopt;
  }
  value->exponent += exponent.value_or(0);
  return value;
}

std::optional<WallClock> parse_wall_clock(std::string_view cell) {
  ClockScanner scanner(cell);
  WallClock clock{.precision = std::chrono::seconds(1), .dated = cell.find(':') != 2};
  if (clock.dated) {
    const auto midnight = scan_date(scanner);
    if (!midnight) {
      return std::nullopt;
    }
    clock.seconds = *midnight;
  }
  clock.seconds += std::chrono::hours(scanner.number(2, 23));
  scanner.expect(":");
  clock.seconds += std::chrono::minutes(scanner.number(2, 59));
  scanner.expect(":");
  clock.seconds += std::chrono::seconds(scanner.number(2, 60));
  if (scanner.take(".,")) {
    for (const char digit : scanner.digits().substr(0, 12)) {
      clock.precision /= 10;
      clock.fraction += (digit - '0') * clock.precision;
    }
  }
  clock.seconds -= scan_zone(scanner);
  return scanner.ok() && scanner.at_end() ? std::optional(clock) : std::nullopt;
}

}  // namespace ledtwin::capture
