#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <sstream>
#include <string>
#include <unordered_map>
#include <vector>

#include "ledtwin/hls/value.hpp"

// The expression graph behind a Value.
namespace ledtwin::hls::detail {

struct ModuleData;

using Expr = std::shared_ptr<const Node>;

struct Signal {
  enum class Port { None, Input, Output };

  std::string name;
  Shape shape = 1;
  Where where;
  Port port = Port::None;
  std::string remark;
  Expr reset;  // of a register; null for anything else
  std::weak_ptr<ModuleData> owner;
  bool driven = false;
  std::optional<Where> driven_at;  // unless its declaration drives it
  bool procedural = false;         // driven by a combinational block, so Verilog calls it a reg
  bool asynchronous = false;
};

using SignalPtr = std::shared_ptr<Signal>;

enum class Op {
  Number,  // has no width yet
  Constant,
  Signal,
  Crossing,
  Slice,
  Index,
  Concat,
  Repeat,
  Negate,
  Invert,
  Not,
  AllOnes,
  Any,
  Add,
  Subtract,
  Multiply,
  BitAnd,
  BitOr,
  BitXor,
  ShiftLeft,
  ShiftRight,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  And,
  Or,
  Select,
};

// Operands are exactly as wide as their operator needs, so Verilog never extends one by itself.
// Only a product's are narrower, which the printer sees to.
struct Node {
  Op op = Op::Number;
  int width = 0;
  bool is_signed = false;  // of a plain number: it is negative
  std::vector<Expr> operands;
  std::uint64_t number = 0;  // a constant's bits, or a slice's lowest bit
  std::string spelling;      // a constant's, unless it is decimal
  SignalPtr signal;
};

template <typename... Parts>
std::string cat(const Parts&... parts) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  (text << ... << parts);
  return text.str();
}

std::string place(Where where);  // "file:line"
std::string in_quotes(const std::string& name);
std::string bit_count(Shape shape);  // "1 bit", "8 signed bits"

std::uint64_t low_bits(int width);  // a mask

Expr make(Node node);
Expr read(const SignalPtr& signal);
Expr constant(int width, std::uint64_t number, std::string spelling = {});
Expr hex_constant(int width, std::uint64_t number);
bool is_hex_constant(const Expr& value);
bool is_negative(const Node& constant);
Expr choose(const Expr& condition, const Expr& if_true, const Expr& if_false);
Expr equal(const Expr& left, const Expr& right);

// `value` with a width of its own, or with the width that `user` needs.
Expr with_width(const Expr& value, const std::string& user, Where where);
Expr sized(const Expr& value, Shape shape, const std::string& user, Where where);

// Calls `visit` for every signal that `value` reads.
void for_each_signal(const Expr& value, const std::function<void(const SignalPtr&)>& visit);

// `value` with signals replaced. A signal stays if `replacement` gives null for it.
Expr substitute(const Expr& value, const std::function<Expr(const SignalPtr&)>& replacement);

}  // namespace ledtwin::hls::detail
