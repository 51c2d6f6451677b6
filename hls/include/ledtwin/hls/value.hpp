#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ledtwin::hls {

namespace detail {
struct Access;
struct Node;
}  // namespace detail

// A place in the C++ source. As a default argument, it is the caller's.
struct Where {
  Where(const char* in_file = __builtin_FILE(), int at_line = __builtin_LINE())
      : file(in_file), line(at_line) {}

  const char* file;
  int line;
};

// A mistake in a core's description. The message starts with "file:line: ".
class DesignError : public std::logic_error {
 public:
  explicit DesignError(const std::string& message, Where where = {});
};

// A width, and whether the bits are a two's complement number.
struct Shape {
  Shape(int bits) : width(bits) {}

  int width;
  bool is_signed = false;
};

Shape signed_bits(int width);

class Operand;

// An expression of known width. Nothing is ever widened or cut unless the source says so.
// It is a handle: `=` makes it stand for another expression, and builds no hardware.
class Value {
 public:
  // A plain number has no width until it is used; then it takes the other operand's, if it fits.
  template <std::integral Number>
  Value(Number number) : Value(static_cast<std::uint64_t>(number), std::cmp_less(+number, 0)) {}

  int width() const;  // 0 for a plain number
  bool is_signed() const;
  std::string text() const;  // much as in Verilog, for messages

  Value operator[](const Operand& bit) const;
  Value slice(int high, int low, Where where = {}) const;
  Value extend(int width, Where where = {}) const;  // with the sign, if it has one
  Value as_signed(Where where = {}) const;
  Value as_unsigned(Where where = {}) const;
  Value all_ones(Where where = {}) const;
  Value any(Where where = {}) const;

 private:
  friend struct detail::Access;
  Value(std::uint64_t bits, bool negative);
  explicit Value(std::shared_ptr<const detail::Node> node) : node_(std::move(node)) {}

  std::shared_ptr<const detail::Node> node_;
};

// A Value or a number as an argument. It notes the caller's line, which an operator could not.
class Operand : public Value {
 public:
  Operand(const Value& value, Where at = {}) : Value(value), where(at) {}
  template <std::integral Number>
  Operand(Number number, Where at = {}) : Value(number), where(at) {}

  Where where;
};

// The width that holds `largest`.
int bits_for(std::uint64_t largest);

// Constants with a width. They differ only in how the Verilog spells them.
Value decimal(int width, std::uint64_t number, Where where = {});
Value hex(int width, std::uint64_t number, Where where = {});

// Operands must be of one shape, and so is the result.
Value operator+(const Operand& left, const Operand& right);
Value operator-(const Operand& left, const Operand& right);
Value operator&(const Operand& left, const Operand& right);
Value operator|(const Operand& left, const Operand& right);
Value operator^(const Operand& left, const Operand& right);
Value operator-(const Operand& operand);
Value operator~(const Operand& operand);

// The product is as wide as both operands together.
Value operator*(const Operand& left, const Operand& right);

// The result is as wide as `value`. A signed value keeps its sign when shifted right.
Value operator<<(const Operand& value, const Operand& places);
Value operator>>(const Operand& value, const Operand& places);

Value operator==(const Operand& left, const Operand& right);
Value operator!=(const Operand& left, const Operand& right);
Value operator<(const Operand& left, const Operand& right);
Value operator<=(const Operand& left, const Operand& right);
Value operator>(const Operand& left, const Operand& right);
Value operator>=(const Operand& left, const Operand& right);

// These take single bits only.
Value operator&&(const Operand& left, const Operand& right);
Value operator||(const Operand& left, const Operand& right);
Value operator!(const Operand& operand);

Value select(const Operand& condition, const Operand& if_true, const Operand& if_false);
Value concat(const std::vector<Value>& high_to_low, Where where = {});
Value repeat(int times, const Operand& value);
Value one_hot(const Operand& index);

// `value`, which another clock may now read. It adds no logic: say in a comment why that is safe.
Value crossing(const Operand& value);

}  // namespace ledtwin::hls
