#include "ledtwin/hls/value.hpp"

#include <algorithm>
#include <bit>

#include "hls/lang/design.hpp"
#include "hls/lang/expression_printer.hpp"

namespace ledtwin::hls {

using namespace detail;

namespace {

constexpr int widest_value = 1 << 16;

Value node_value(Op op, Shape shape, std::vector<Expr> operands, std::uint64_t number = 0) {
  return value_of(make({.op = op,
                        .width = shape.width,
                        .is_signed = shape.is_signed,
                        .operands = std::move(operands),
                        .number = number}));
}

Value with_sign(const Expr& value, bool is_signed) {
  Node copy = *value;
  copy.is_signed = is_signed;
  return value_of(make(std::move(copy)));
}

std::string quoted_operation(const Value& left, const char* symbol, const Value& right) {
  return cat("'", left.text(), ' ', symbol, ' ', right.text(), "'");
}

void require_one_kind(const Operand& left, const char* symbol, const Operand& right) {
  if (left.width() != 0 && right.width() != 0 && left.is_signed() != right.is_signed()) {
    throw DesignError(quoted_operation(left, symbol, right) +
                          " mixes signed and unsigned; use as_signed() or as_unsigned()",
                      right.where);
  }
}

// Gives a plain number the other operand's shape.
std::vector<Expr> matched(const Operand& left, const char* symbol, const Operand& right) {
  const Expr& first = expr_of(left);
  const Expr& second = expr_of(right);
  if (first->width != 0 && first->width == second->width && first->is_signed == second->is_signed) {
    return {first, second};
  }
  const std::string whole = quoted_operation(left, symbol, right);
  const Shape shape =
      shape_of(with_width(first->width >= second->width ? first : second, whole, right.where));
  std::vector<Expr> both = {sized(first, shape, whole, right.where),
                            sized(second, shape, whole, right.where)};
  require_one_kind(left, symbol, right);
  return both;
}

Value arithmetic(Op op, const Operand& left, const char* symbol, const Operand& right) {
  const std::vector<Expr> both = matched(left, symbol, right);
  return node_value(op, shape_of(both[0]), both);
}

Value comparison(Op op, const Operand& left, const char* symbol, const Operand& right) {
  return node_value(op, 1, matched(left, symbol, right));
}

Value logical(Op op, const Operand& left, const char* symbol, const Operand& right) {
  const std::string user = cat("'", symbol, "'");
  return node_value(
      op, 1,
      {sized(expr_of(left), 1, user, left.where), sized(expr_of(right), 1, user, right.where)});
}

Value shift(Op op, const Operand& value, const Operand& places) {
  const Expr shifted = with_width(expr_of(value), "a shift", value.where);
  Expr amount = expr_of(places);
  if (amount->is_signed) {
    throw DesignError(cat("cannot shift by '", places.text(), "', which has a sign"), places.where);
  }
  if (amount->op == Op::Number) {
    const std::uint64_t count = std::min<std::uint64_t>(amount->number, shifted->width);
    amount = constant(bits_for(count), count, cat(count));
  }
  return node_value(op, shape_of(shifted), {shifted, amount});
}

// A plain number as a factor takes the fewest bits that hold it.
Value factor(const Operand& value, bool is_signed) {
  const Node& node = *expr_of(value);
  if (node.op != Op::Number) {
    return value;
  }
  const int width = bits_for(node.is_signed ? ~node.number : node.number);
  return value_of(
      sized(expr_of(value), is_signed ? signed_bits(width + 1) : width, "a factor", value.where));
}

// Bits of a shift by a constant are bits of what was shifted, which Verilog can name directly.
// Empty if they are all bits that were shifted in.
std::optional<Value> slice_of_shift(const Node& shift, int high, int low) {
  const Value whole = value_of(shift.operands[0]);
  const int places =
      static_cast<int>(std::min<std::uint64_t>(shift.operands[1]->number, shift.width));
  if (shift.op == Op::ShiftLeft) {
    if (high < places) {
      return std::nullopt;
    }
    const Value kept = whole.slice(high - places, std::max(low - places, 0));
    return low >= places ? kept : concat({kept, decimal(places - low, 0)});
  }
  if (low + places >= shift.width) {
    return std::nullopt;
  }
  const Value kept = whole.slice(std::min(high + places, shift.width - 1), low + places);
  return with_sign(expr_of(kept), whole.is_signed()).extend(high - low + 1).as_unsigned();
}

void require_width(std::int64_t width, Where where) {
  if (width < 1 || width > widest_value) {
    throw DesignError(cat("a value has 1 to ", widest_value, " bits, not ", width), where);
  }
}

}  // namespace

DesignError::DesignError(const std::string& message, Where where)
    : std::logic_error(cat(place(where), ": ", message)) {}

Shape signed_bits(int width) {
  Shape shape = width;
  shape.is_signed = true;
  return shape;
}

Value::Value(std::uint64_t bits, bool negative)
    : node_(make({.is_signed = negative, .number = bits})) {}

int Value::width() const {
  return node_->width;
}

bool Value::is_signed() const {
  return node_->is_signed;
}

std::string Value::text() const {
  return describe(node_);
}

Value Value::operator[](const Operand& bit) const {
  const Expr& index = expr_of(bit);
  if (index->op == Op::Number) {
    if (index->number >= static_cast<std::uint64_t>(width())) {
      throw DesignError(
          cat("'", text(), "' is ", bit_count(width()), " wide, so it has no bit ", bit.text()),
          bit.where);
    }
    return slice(static_cast<int>(index->number), static_cast<int>(index->number), bit.where);
  }
  if (index->is_signed || width() != 1 << std::min(index->width, 30)) {
    throw DesignError(
        cat("'", bit.text(), "' is ", bit_count(shape_of(index)), " wide, so it cannot index the ",
            bit_count(width()), " of '", text(), "'"),
        bit.where);
  }
  return node_->op == Op::Signal ? node_value(Op::Index, 1, {node_, index})
                                 : (as_unsigned() >> bit).slice(0, 0);
}

Value Value::slice(int high, int low, Where where) const {
  if (low < 0 || low > high || high >= width()) {
    throw DesignError(
        cat("'", text(), "' is ", bit_count(width()), " wide, so it has no [", high, ':', low, ']'),
        where);
  }
  const int bits = high - low + 1;
  if (bits == width()) {
    return as_unsigned();
  }
  if (node_->op == Op::Constant) {
    return decimal(bits, low < 64 ? node_->number >> low & low_bits(bits) : 0);
  }
  if ((node_->op == Op::ShiftLeft || node_->op == Op::ShiftRight) &&
      node_->operands[1]->op == Op::Constant) {
    if (const std::optional<Value> direct = slice_of_shift(*node_, high, low)) {
      return *direct;
    }
  }
  return node_->op == Op::Slice ? node_value(Op::Slice, bits, node_->operands, node_->number + low)
                                : node_value(Op::Slice, bits, {node_}, low);
}

Value Value::extend(int width, Where where) const {
  const int added = width - with_width(node_, "extend()", where)->width;
  if (added < 0) {
    throw DesignError(cat("'", text(), "' is wider than ", bit_count(width), "; use slice()"),
                      where);
  }
  if (added == 0) {
    return *this;
  }
  require_width(width, where);
  if (is_signed() && node_->op == Op::Constant && width <= 64) {
    const std::uint64_t sign = is_negative(*node_) ? low_bits(width) & ~low_bits(node_->width) : 0;
    return with_sign(constant(width, sign | node_->number), true);
  }
  return is_signed() ? concat({repeat(added, (*this)[node_->width - 1]), *this}).as_signed()
                     : concat({decimal(added, 0), *this});
}

Value Value::as_signed(Where where) const {
  return with_sign(with_width(node_, "as_signed()", where), true);
}

Value Value::as_unsigned(Where where) const {
  return with_sign(with_width(node_, "as_unsigned()", where), false);
}

Value Value::all_ones(Where where) const {
  return node_value(Op::AllOnes, 1, {with_width(node_, "all_ones()", where)});
}

Value Value::any(Where where) const {
  return node_value(Op::Any, 1, {with_width(node_, "any()", where)});
}

int bits_for(std::uint64_t largest) {
  return std::max(1, 64 - std::countl_zero(largest));
}

Value decimal(int width, std::uint64_t number, Where where) {
  require_width(width, where);
  return value_of(sized(expr_of(number), width, "a constant", where));
}

Value hex(int width, std::uint64_t number, Where where) {
  decimal(width, number, where);
  return value_of(hex_constant(width, number));
}

Value operator+(const Operand& left, const Operand& right) {
  return arithmetic(Op::Add, left, "+", right);
}

Value operator-(const Operand& left, const Operand& right) {
  return arithmetic(Op::Subtract, left, "-", right);
}

Value operator&(const Operand& left, const Operand& right) {
  return arithmetic(Op::BitAnd, left, "&", right);
}

Value operator|(const Operand& left, const Operand& right) {
  return arithmetic(Op::BitOr, left, "|", right);
}

Value operator^(const Operand& left, const Operand& right) {
  return arithmetic(Op::BitXor, left, "^", right);
}

Value operator-(const Operand& operand) {
  const Expr value = with_width(expr_of(operand), "'-'", operand.where);
  return node_value(Op::Negate, shape_of(value), {value});
}

Value operator~(const Operand& operand) {
  const Expr value = with_width(expr_of(operand), "'~'", operand.where);
  return node_value(Op::Invert, shape_of(value), {value});
}

Value operator*(const Operand& left, const Operand& right) {
  const bool is_signed = (left.width() != 0 ? left : right).is_signed();
  const Value first = factor(left, is_signed);
  const Value second = factor(right, is_signed);
  const int width = first.width() + second.width();
  require_one_kind(left, "*", right);
  require_width(width, right.where);
  return node_value(Op::Multiply, is_signed ? signed_bits(width) : width,
                    {expr_of(first), expr_of(second)});
}

Value operator<<(const Operand& value, const Operand& places) {
  return shift(Op::ShiftLeft, value, places);
}

Value operator>>(const Operand& value, const Operand& places) {
  return shift(Op::ShiftRight, value, places);
}

Value operator==(const Operand& left, const Operand& right) {
  return comparison(Op::Equal, left, "==", right);
}

Value operator!=(const Operand& left, const Operand& right) {
  return comparison(Op::NotEqual, left, "!=", right);
}

Value operator<(const Operand& left, const Operand& right) {
  return comparison(Op::Less, left, "<", right);
}

Value operator<=(const Operand& left, const Operand& right) {
  return comparison(Op::LessOrEqual, left, "<=", right);
}

Value operator>(const Operand& left, const Operand& right) {
  return comparison(Op::Greater, left, ">", right);
}

Value operator>=(const Operand& left, const Operand& right) {
  return comparison(Op::GreaterOrEqual, left, ">=", right);
}

Value operator&&(const Operand& left, const Operand& right) {
  return logical(Op::And, left, "&&", right);
}

Value operator||(const Operand& left, const Operand& right) {
  return logical(Op::Or, left, "||", right);
}

Value operator!(const Operand& operand) {
  const Expr bit = sized(expr_of(operand), 1, "'!'", operand.where);
  return bit->op == Op::Not ? with_sign(bit->operands[0], false) : node_value(Op::Not, 1, {bit});
}

Value select(const Operand& condition, const Operand& if_true, const Operand& if_false) {
  const std::vector<Expr> both = matched(if_true, ":", if_false);
  return node_value(Op::Select, shape_of(both[0]), {condition_of(condition), both[0], both[1]});
}

Value concat(const std::vector<Value>& high_to_low, Where where) {
  std::vector<Expr> parts;
  std::int64_t width = 0;
  for (const Value& part : high_to_low) {
    parts.push_back(with_width(expr_of(part), "a concatenation", where));
    width += part.width();
  }
  require_width(width, where);
  if (parts.size() == 1) {
    return high_to_low.front().as_unsigned();
  }
  const auto is_constant = [](const Expr& part) { return part->op == Op::Constant; };
  if (width > 64 || !std::all_of(parts.begin(), parts.end(), is_constant)) {
    return node_value(Op::Concat, static_cast<int>(width), parts);
  }
  std::uint64_t bits = 0;
  for (const Expr& part : parts) {
    bits = bits << part->width | part->number;
  }
  return hex(static_cast<int>(width), bits);
}

Value repeat(int times, const Operand& value) {
  const Expr part = with_width(expr_of(value), "a repetition", value.where);
  require_width(std::int64_t{times} * part->width, value.where);
  return node_value(Op::Repeat, times * part->width, {part});
}

Value one_hot(const Operand& index) {
  const int bits = with_width(expr_of(index), "one_hot()", index.where)->width;
  return decimal(1 << std::min(bits, 30), 1, index.where) << index;
}

Value crossing(const Operand& value) {
  const Expr crossed = with_width(expr_of(value), "crossing()", value.where);
  return node_value(Op::Crossing, shape_of(crossed), {crossed});
}

}  // namespace ledtwin::hls
