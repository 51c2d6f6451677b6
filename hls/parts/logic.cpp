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

Value pick_from_pairs(Module& m, const std::string& name, const Value& odd,
                      const std::vector<WordPair>& pairs) {
  const int width = pairs.at(0).even.width();
  Value carried = repeat(width, odd);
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
  return pick_from_pairs(m, name, index[0], pairs);
}

}  // namespace ledtwin::hls
