#include "hls/lang/listing.hpp"

#include <algorithm>

#include "hls/lang/expression.hpp"

namespace ledtwin::hls::detail {
namespace {

constexpr std::size_t line_limit = 100;
constexpr std::size_t deepest_wrap = 80;  // further in, no room is left to wrap into

// Prefers to break after an operator that joins whole clauses.
std::size_t break_point(std::string_view code, std::size_t room) {
  for (const std::string_view joint : {" : ", " || ", " && ", ", ", " "}) {
    const auto at = code.rfind(joint, room - joint.size());
    if (at != std::string_view::npos && at > room / 3) {
      return at + joint.size();
    }
  }
  return code.size();
}

void wrap(std::string& out, std::size_t indent, std::string_view code) {
  const bool is_comment = code.starts_with("// ");
  std::string lead(indent, ' ');
  const bool has_string = !is_comment && code.find('"') != std::string_view::npos;
  while (lead.size() + code.size() > line_limit && lead.size() < deepest_wrap && !has_string) {
    const std::size_t room = line_limit - lead.size();
    const std::size_t cut = is_comment ? code.rfind(' ', room) + 1 : break_point(code, room);
    if (cut <= 3 || cut >= code.size()) {
      break;
    }
    out += cat(lead, code.substr(0, cut - 1), '\n');
    code.remove_prefix(cut);
    lead = std::string(indent, ' ') + (is_comment ? "// " : "    ");
  }
  out += code.empty() ? "\n" : cat(lead, code, '\n');
}

}  // namespace

void Listing::add(int depth, std::string code, std::string remark) {
  std::replace_if(
      remark.begin(), remark.end(), [](char letter) { return letter == '\n' || letter == '\r'; },
      ' ');
  lines_.push_back({depth, std::move(code), std::move(remark)});
}

void Listing::comment(int depth, std::string_view text) {
  if (text.empty()) {
    return;
  }
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view line = text.substr(start, text.find_first_of("\r\n", start) - start);
    add(depth, line.empty() ? "//" : cat("// ", line));
    start += line.size() + 1;
  }
}

void Listing::blank() {
  if (!lines_.empty() && !lines_.back().code.empty()) {
    lines_.emplace_back();
  }
}

void Listing::append(const Listing& other, int extra_depth) {
  for (const Line& line : other.lines_) {
    add(line.depth + extra_depth, line.code, line.remark);
  }
}

std::string Listing::text() const {
  std::string out;
  for (const Line& line : lines_) {
    const std::size_t indent = 2 * static_cast<std::size_t>(line.depth);
    const std::string joined = cat(line.code, "  // ", line.remark);
    if (!line.remark.empty() && indent + joined.size() <= line_limit) {
      wrap(out, indent, joined);
      continue;
    }
    if (!line.remark.empty()) {
      wrap(out, indent, "// " + line.remark);
    }
    wrap(out, indent, line.code);
  }
  return out;
}

std::string ranged(int width, std::string_view name) {
  return width == 1 ? std::string(name) : cat('[', width - 1, ":0] ", name);
}

}  // namespace ledtwin::hls::detail
