#include "hls/parts/logic.hpp"

namespace ledtwin::hls {
namespace {

Component pair_stage(int width) {
  Module m(
      fmt::format("pair{}", width),
      "One stage in a chain that forms a multiplexer. Up to the selected stage, every bit of "
      "`carried` is the address's low bit. That stage uses it to choose `even` or `odd`, and the "
      "later ones pass the word on. Each bit is one LUT, as long as synthesis keeps the stages "
      "apart.");
  m.keep_hierarchy();
  const Value selected = m.input("selected");
  const Value even = m.input("even", width);
  const Value odd = m.input("odd", width);
  const Value carried = m.input("carried", width);
  m.output("passed", select(selected, (carried & odd) | (~carried & even), carried));
  return m.finish();
}

}  // namespace

Value at_least(Module& m, const std::string& name, const Value& left, const Value& right) {
  const Value other = right.sized(left.width(), name);
  Value result = left[0] || !other[0];
  for (int bit = 1; bit < left.width(); ++bit) {
    result = select(left[bit] ^ other[bit], left[bit], result);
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
  const Component stage = pair_stage(width);
  Value carried = repeat(width, odd);
  for (std::size_t at = 0; at < pairs.size(); ++at) {
    const std::string stage_name = fmt::format("{}{}", name, at);
    const Value passed = m.wire(at + 1 == pairs.size() ? name : stage_name, width);
    m.instantiate(stage,
                  {{"selected", pairs[at].selected},
                   {"even", pairs[at].even},
                   {"odd", pairs[at].odd},
                   {"carried", carried},
                   {"passed", passed}},
                  {}, stage_name);
    carried = passed;
  }
  return carried;
}

Value pick(Module& m, const std::string& name, const Value& index,
           const std::vector<Value>& words) {
  if (words.size() < 4 || words.size() != std::size_t{1} << index.width()) {
    throw DesignError("'{}' cannot pick '{}' from {} words", index.text(), name, words.size());
  }
  std::vector<WordPair> pairs;
  for (std::size_t at = 0; at < words.size(); at += 2) {
    pairs.push_back({index.slice(index.width() - 1, 1) == at / 2, words[at], words[at + 1]});
  }
  return pick_from_pairs(m, name, index[0], pairs);
}

}  // namespace ledtwin::hls
