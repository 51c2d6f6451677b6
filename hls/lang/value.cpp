#include "hls/lang/value.hpp"

#include <algorithm>
#include <bit>
#include <string_view>

namespace ledtwin::hls {
namespace {

using Form = Value::Form;

std::string operand(const Value& value, Form loosest_bare) {
  return value.form() <= loosest_bare ? value.text() : fmt::format("({})", value.text());
}

// Gives a plain number the other operand's width.
std::pair<Value, Value> matched(const Value& left, std::string_view symbol, const Value& right) {
  const std::string whole = fmt::format("'{} {} {}'", left.text(), symbol, right.text());
  const int width = left.width() != 0 ? left.width() : right.width();
  if (width == 0) {
    throw DesignError("{} has no width; write one side with decimal() or hex()", whole);
  }
  return {left.sized(width, whole), right.sized(width, whole)};
}

Value binary(const Value& left, std::string_view symbol, const Value& right, Form form) {
  const auto [first, second] = matched(left, symbol, right);
  return {
      fmt::format("{} {} {}", operand(first, Form::Unary), symbol, operand(second, Form::Unary)),
      form == Form::Comparison ? 1 : first.width(), form};
}

Value logical(const Value& left, std::string_view symbol, const Value& right, Form form) {
  const std::string whole = fmt::format("'{} {} {}'", left.text(), symbol, right.text());
  const auto side = [&](const Value& value) {
    return operand(value.sized(1, whole), value.form() == form ? form : Form::Comparison);
  };
  return {fmt::format("{} {} {}", side(left), symbol, side(right)), 1, form};
}

const Value& with_width(const Value& value, std::string_view user) {
  if (value.width() == 0) {
    throw DesignError("{} has no width in {}; write it with decimal() or hex()", value.text(),
                      user);
  }
  return value;
}

Value unary(std::string_view symbol, const Value& value, int width) {
  return {fmt::format("{}{}", symbol, operand(with_width(value, symbol), Form::Atom)), width,
          Form::Unary};
}

void require_fit(int width, std::uint64_t number, std::string_view user) {
  if (bits_for(number) > width) {
    throw DesignError("{} does not fit in the {} bits of {}", number, width, user);
  }
}

}  // namespace

Value Value::sized(int width, const std::string& user) const {
  if (width_ == 0) {
    require_fit(width, number_, user);
    return decimal(width, number_);
  }
  if (width_ != width) {
    throw DesignError("'{}' is {} bits wide, but {} needs {}", text_, width_, user, width);
  }
  return *this;
}

void Value::require_name() const {
  if (form_ != Form::Name) {
    throw DesignError("Verilog cannot take bits of '{}'; make it a wire first", text_);
  }
}

Value Value::operator[](const Value& index) const {
  require_name();
  if (index.width() == 0 || width_ != 1 << std::min(index.width(), 30)) {
    throw DesignError("'{}' is {} bits wide, so it cannot index the {} bits of '{}'", index.text(),
                      index.width(), width_, text_);
  }
  return {fmt::format("{}[{}]", text_, index.text()), 1, Form::Atom};
}

Value Value::slice(int high, int low) const {
  if (low < 0 || low > high || high >= width_) {
    throw DesignError("'{}' is {} bits wide, so it has no [{}:{}]", text_, width_, high, low);
  }
  if (high - low + 1 == width_) {
    return *this;
  }
  require_name();
  return {
      high == low ? fmt::format("{}[{}]", text_, low) : fmt::format("{}[{}:{}]", text_, high, low),
      high - low + 1, Form::Atom};
}

// Reductions are bracketed, since `a && &b` misleads both readers and some parsers.
Value Value::all_ones() const {
  return {fmt::format("({})", unary("&", *this, 1).text()), 1, Form::Atom};
}

Value Value::any() const {
  return {fmt::format("({})", unary("|", *this, 1).text()), 1, Form::Atom};
}

int bits_for(std::uint64_t largest) {
  return std::max(1, 64 - std::countl_zero(largest));
}

Value decimal(int width, std::uint64_t number) {
  require_fit(width, number, "a constant");
  return {fmt::format("{}'{}{}", width, width == 1 ? 'b' : 'd', number), width, Form::Atom};
}

Value hex(int width, std::uint64_t number) {
  require_fit(width, number, "a constant");
  return {fmt::format("{}'h{:0{}X}", width, number, (width + 3) / 4), width, Form::Atom};
}

Value operator+(const Value& left, const Value& right) {
  return binary(left, "+", right, Form::Sum);
}

Value operator-(const Value& left, const Value& right) {
  return binary(left, "-", right, Form::Sum);
}

Value operator&(const Value& left, const Value& right) {
  return binary(left, "&", right, Form::Bitwise);
}

Value operator|(const Value& left, const Value& right) {
  return binary(left, "|", right, Form::Bitwise);
}

Value operator^(const Value& left, const Value& right) {
  return binary(left, "^", right, Form::Bitwise);
}

Value operator~(const Value& operand) {
  return unary("~", operand, operand.width());
}

Value operator==(const Value& left, const Value& right) {
  return binary(left, "==", right, Form::Comparison);
}

Value operator!=(const Value& left, const Value& right) {
  return binary(left, "!=", right, Form::Comparison);
}

Value operator>=(const Value& left, const Value& right) {
  return binary(left, ">=", right, Form::Comparison);
}

Value operator<=(const Value& left, const Value& right) {
  return binary(left, "<=", right, Form::Comparison);
}

Value operator&&(const Value& left, const Value& right) {
  return logical(left, "&&", right, Form::And);
}

Value operator||(const Value& left, const Value& right) {
  return logical(left, "||", right, Form::Or);
}

Value operator!(const Value& operand) {
  return unary("!", operand.sized(1, "'!'"), 1);
}

Value select(const Value& condition, const Value& if_true, const Value& if_false) {
  const auto [first, second] = matched(if_true, ":", if_false);
  return {fmt::format("{} ? {} : {}", operand(condition.sized(1, "a condition"), Form::Unary),
                      operand(first, Form::Sum),
                      operand(second, second.form() == Form::Select ? Form::Select : Form::Sum)),
          first.width(), Form::Select};
}

Value concat(const std::vector<Value>& high_to_low) {
  if (high_to_low.size() == 1) {
    return with_width(high_to_low.front(), "a concatenation");
  }
  std::string text;
  int width = 0;
  for (const Value& part : high_to_low) {
    text += (text.empty() ? "" : ", ") + with_width(part, "a concatenation").text();
    width += part.width();
  }
  return {fmt::format("{{{}}}", text), width, Form::Atom};
}

Value repeat(int times, const Value& value) {
  return {fmt::format("{{{}{{{}}}}}", times, with_width(value, "a repetition").text()),
          times * value.width(), Form::Atom};
}

std::vector<Value> bits_of(const Value& value) {
  std::vector<Value> bits;
  bits.reserve(value.width());
  for (int bit = 0; bit < value.width(); ++bit) {
    bits.push_back(value[bit]);
  }
  return bits;
}

Value one_hot(const Value& index) {
  const int width = 1 << with_width(index, "one_hot").width();
  return {fmt::format("{}'d1 << {}", width, operand(index, Form::Atom)), width, Form::Bitwise};
}

}  // namespace ledtwin::hls
