#include "tests/hls/random_designs.hpp"

#include <array>

namespace ledtwin::test {
namespace {

using hls::Value;

// C++ leaves the order of a call's arguments open, so each random draw has a statement of its own.
class LogicMaker {
 public:
  LogicMaker(RandomDesign& design, Dice& dice) : m_(design), dice_(dice), pool_{design.in} {}

  void fill(bool with_instance) {
    std::vector<hls::Reg> registers;
    for (int n = 0; n < 3; ++n) {
      const int width = any_width();
      registers.push_back(m_.reg(next_name(), width, "", dice_.bits(width)));
      pool_.push_back(registers.back());
    }
    for (int n = 0; n < 6; ++n) {
      add_signal();
    }
    if (with_instance) {
      RandomDesign child("child");
      LogicMaker(child, dice_).fill(false);
      m_.instantiate(child, {{child.in, expression(64, 2)}});
      pool_.push_back(child.out);
    }
    for (const hls::Reg& each : registers) {
      const hls::ClockDomain domain{.clear = expression(3, 1).all_ones()};
      m_.always("", domain, [&] { branches([&] { each.next(expression(each.width(), 2)); }, 2); });
    }
    // A RAM's word is unknown until the first clock edge, so only the top may show it.
    if (with_instance) {
      pool_.push_back(m_.block_ram(
          "ram", {expression(1, 1), expression(2, 1), expression(9, 1), expression(2, 1)}));
    }
    Value all = hls::decimal(64, 0);
    for (const Value& each : pool_) {
      all = m_.wire(next_name(), (all + (all << 7)) ^ each.as_unsigned().extend(64));
    }
    m_.assign(m_.out, all);
  }

 private:
  std::string next_name() { return "s" + std::to_string(names_++); }

  int any_width() {
    constexpr std::array widths = {1, 2, 3, 4, 7, 8, 13, 16, 31, 32, 33, 63, 64};
    return widths.at(dice_.below(widths.size()));
  }

  void add_signal() {
    const int width = any_width();
    const std::string name = next_name();
    const int kind = dice_.below(6);
    if (kind == 0) {
      const Value target = m_.wire(name, width);
      m_.combinational("", [&] {
        m_.assign(target, expression(width, 1) ^ m_.in.slice(width - 1, 0));
        pool_.push_back(target);
        m_.when(m_.in[0], [&] { branches([&] { m_.assign(target, expression(width, 2)); }, 2); });
      });
    } else if (kind == 1) {
      const Value index = expression(2, 1) ^ m_.in.slice(9, 8);
      pool_.push_back(
          m_.table(name, index, {{0, expression(width, 1)}, {2, expression(width, 1)}}));
    } else {
      const Value value = expression(width, 3);
      pool_.push_back(kind == 2 ? m_.delayed(name, value) : m_.wire(name, value));
    }
  }

  void branches(const hls::Body& leaf, int depth) {
    const hls::Body inner = [&] { branches(leaf, depth - 1); };
    switch (depth == 0 ? 0 : dice_.below(4)) {
      case 0:
        leaf();
        break;
      case 1:
        m_.when(expression(1, 2), inner);
        break;
      case 2:
        m_.when(expression(1, 2), inner).else_when(expression(1, 1), inner).otherwise(inner);
        break;
      default:
        m_.match(expression(2, 1), {{1, inner}, {3, inner}});
    }
  }

  Value fitted(const Value& value, int width) {
    if (value.width() >= width) {
      const int low = dice_.below(value.width() - width + 1);
      return value.slice(low + width - 1, low);
    }
    return (dice_.below(2) == 0 ? value.as_signed() : value).extend(width).as_unsigned();
  }

  Value expression(int width, int depth) {
    if (depth == 0) {
      const int kind = dice_.below(12);
      return kind == 0   ? hls::hex(width, dice_.bits(width))
             : kind == 1 ? hls::decimal(width, dice_.bits(width))
                         : fitted(pool_[dice_.below(pool_.size())], width);
    }
    const int own = dice_.below(2) == 0 ? width : any_width();
    const bool is_signed = dice_.below(2) == 0;
    const auto operand = [&](int bits) {
      const Value value = expression(bits, depth - 1);
      return is_signed ? value.as_signed() : value;
    };
    const Value a = operand(own);
    const Value b = operand(own);
    const Value small = expression(1 + dice_.below(7), 0);
    const Value bit = expression(1, depth - 1);
    const int half = std::min(own, 32);
    const Value short_a = is_signed ? a.slice(half - 1, 0).as_signed() : a.slice(half - 1, 0);
    const std::vector<Value> choices = {a + b,
                                        a - b,
                                        a & b,
                                        a | b,
                                        a ^ b,
                                        -a,
                                        ~a,
                                        short_a * operand(half),
                                        short_a * (is_signed ? small.as_signed() : small),
                                        short_a * (dice_.below(9) - (is_signed ? 4 : 0)),
                                        a + (is_signed ? -1 : 1),
                                        a << small,
                                        a << dice_.below(own + 1),
                                        a >> small,
                                        a >> dice_.below(own + 1),
                                        (a >> small) + b,
                                        a == b,
                                        a != b,
                                        a<b, a <= b, a>
                                            b,
                                        a >= b,
                                        a.any() && bit,
                                        a.all_ones() || !bit,
                                        select(bit, a, b),
                                        hls::concat({short_a, small}),
                                        hls::repeat(2, short_a),
                                        expression(8, depth - 1)[expression(3, depth - 1)],
                                        hls::one_hot(expression(3, 0))};
    return fitted(choices[dice_.below(choices.size())], width);
  }

  RandomDesign& m_;
  Dice& dice_;
  std::vector<Value> pool_;
  int names_ = 0;
};

}  // namespace

RandomDesign random_logic(const std::string& name, Dice& dice) {
  RandomDesign design(name);
  LogicMaker(design, dice).fill(true);
  return design;
}

}  // namespace ledtwin::test
