#include "hls/parts/logic.hpp"

#include <fmt/format.h>

namespace ledtwin::hls {
namespace {

struct PairStage : Module {
  Value selected = input("selected");
  Value even;
  Value odd;
  Value carried;
  Value passed = output("passed", select(selected, (carried & odd) | (~carried & even), carried));

  explicit PairStage(int width)
      : Module(
            fmt::format("pair{}", width),
            "One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of "
            "`carried` is the address's low bit. That stage uses it to choose `even` or `odd`, and "
            "the "
            "later ones pass the word on. Each bit is one LUT, as long as synthesis keeps the "
            "stages "
            "apart."),
        even(input("even", width)),
        odd(input("odd", width)),
        carried(input("carried", width)) {
    keep_hierarchy();
  }
};

}  // namespace

std::vector<Value> bits_of(const Value& value) {
  std::vector<Value> bits;
  bits.reserve(value.width());
  for (int bit = 0; bit < value.width(); ++bit) {
    bits.push_back(value[bit]);
  }
  return bits;
}

Value at_least(Module& m, const std::string& name, const Value& left, const Value& right) {
  Value result = left[0] || !right[0];
  for (int bit = 1; bit < left.width(); ++bit) {
    result = select(left[bit] ^ right[bit], left[bit], result);
  }
  return m.wire(name, result,
                fmt::format("{} >= {}, without a carry chain", left.text(), right.text()));
}

Value successor(Module& m, const std::string& name, const Value& value) {
  std::vector<Value> flips;
  for (int bit = value.width() - 1; bit > 1; --bit) {
    flips.push_back(value.slice(bit - 1, 0).all_ones());
  }
  if (value.width() > 1) {
    flips.push_back(value[0]);
  }
  flips.push_back(decimal(1, 1));
  return m.wire(name, value ^ concat(flips),
                fmt::format("{} + 1, without a carry chain", value.text()));
}

Value has_reached(const Value& counter, std::int64_t count) {
  const Value ones = decimal(counter.width(), count);
  return (counter & ones) == ones;
}

Value masked(const Value& mask, const Value& chosen, const Value& other) {
  return (chosen & mask) | (other & ~mask);
}

void store_if(const Value& condition, const Reg& bits, const Value& data) {
  bits.next(masked(repeat(bits.width(), condition), data, bits));
}

Value pick_from_pairs(Module& m, const std::string& name, Value carried,
                      const std::vector<WordPair>& pairs) {
  const int width = carried.width();
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const std::string stage_name = fmt::format("{}{}", name, at);
    const Value passed = m.wire(at + 1 == pairs.size() ? name : stage_name, width);
    const PairStage stage(width);
    m.instantiate(stage,
                  {{stage.selected, pairs[at].selected},
                   {stage.even, pairs[at].even},
                   {stage.odd, pairs[at].odd},
                   {stage.carried, carried},
                   {stage.passed, passed}},
                  stage_name);
    carried = passed;
  }
  return carried;
}

Value pick(Module& m, const std::string& name, const Value& index,
           const std::vector<Value>& words) {
  if (words.size() < 4 || words.size() != std::size_t{1} << index.width()) {
    throw DesignError(
        fmt::format("'{}' cannot pick '{}' from {} words", index.text(), name, words.size()));
  }
  std::vector<WordPair> pairs;
  for (std::size_t at = 0; at < words.size(); at += 2) {
    pairs.push_back({index.slice(index.width() - 1, 1) == at / 2, words[at], words[at + 1]});
  }
  return pick_from_pairs(m, name, repeat(words.front().width(), index[0]), pairs);
}

Value pick_bit(Module& m, const std::string& name, const Value& index, const Value& byte) {
  const auto from_nibble = [&](const char* half, int low) {
    const Value first = select(index[1], index[0], select(index[0], byte[low + 1], byte[low]));
    return pick_from_pairs(m, name + half, first, {{index[1], byte[low + 2], byte[low + 3]}});
  };
  const Value low = from_nibble("_low", 0);
  const Value high = from_nibble("_high", 4);
  return m.wire(name, select(index[2], high, low));
}

}  // namespace ledtwin::hls
