#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ledtwin::hls {

// A mistake in a core's C++ source. The message names the signal.
class DesignError : public std::logic_error {
 public:
  template <typename... Args>
  explicit DesignError(fmt::format_string<Args...> format, Args&&... args)
      : std::logic_error(fmt::format(format, std::forward<Args>(args)...)) {}
};

// An unsigned Verilog expression of known width. Operands must be equally wide and results are no
// wider, so Verilog's rules of implicit extension never come into play.
class Value {
 public:
  // How loosely the text binds, which decides where parentheses go.
  enum class Form { Name, Atom, Unary, Sum, Comparison, Bitwise, And, Or, Select };

  // A plain number has no width until it is used; then it takes the other operand's, if it fits.
  Value(std::uint64_t number) : text_(std::to_string(number)), number_(number) {}
  Value(std::string text, int width, Form form)
      : text_(std::move(text)), width_(width), form_(form) {}

  const std::string& text() const { return text_; }
  int width() const { return width_; }  // 0 for a plain number
  Form form() const { return form_; }

  // This value, which `user` needs to be `width` bits wide.
  Value sized(int width, const std::string& user) const;

  Value operator[](int bit) const { return slice(bit, bit); }
  Value operator[](const Value& index) const;
  Value slice(int high, int low) const;
  Value all_ones() const;
  Value any() const;

 private:
  void require_name() const;

  std::string text_;
  int width_ = 0;
  Form form_ = Form::Atom;
  std::uint64_t number_ = 0;
};

// The width that holds `largest`.
int bits_for(std::uint64_t largest);

Value decimal(int width, std::uint64_t number);
Value hex(int width, std::uint64_t number);

Value operator+(const Value& left, const Value& right);
Value operator-(const Value& left, const Value& right);
Value operator&(const Value& left, const Value& right);
Value operator|(const Value& left, const Value& right);
Value operator^(const Value& left, const Value& right);
Value operator~(const Value& operand);
Value operator==(const Value& left, const Value& right);
Value operator!=(const Value& left, const Value& right);
Value operator>=(const Value& left, const Value& right);
Value operator<=(const Value& left, const Value& right);

// These take single bits only.
Value operator&&(const Value& left, const Value& right);
Value operator||(const Value& left, const Value& right);
Value operator!(const Value& operand);

Value select(const Value& condition, const Value& if_true, const Value& if_false);
Value concat(const std::vector<Value>& high_to_low);
Value repeat(int times, const Value& value);
std::vector<Value> bits_of(const Value& value);  // from bit 0
Value one_hot(const Value& index);

}  // namespace ledtwin::hls
