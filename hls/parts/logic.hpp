#pragma once

#include <string>
#include <vector>

#include "ledtwin/hls/module.hpp"

// Plain operations, spelled so that they take fewer four-input LUTs than the obvious Verilog.
namespace ledtwin::hls {

std::vector<Value> bits_of(const Value& value);  // from bit 0

// left >= right. For the operator, Yosys spends a carry chain and a row of inverters.
Value at_least(Module& m, const std::string& name, const Value& left, const Value& right);

// value + 1. Below about seven bits, entering and leaving a carry chain costs more than it saves.
Value successor(Module& m, const std::string& name, const Value& value);

struct WordPair {
  Value selected;
  Value even;
  Value odd;
};

// A word of the one selected pair, or `odd` in every bit if none is. It takes one LUT per bit and
// pair, where a case statement takes nearly two.
Value pick_from_pairs(Module& m, const std::string& name, const Value& odd,
                      const std::vector<WordPair>& pairs);

// words[index], in the same way. The number of words is a power of two.
Value pick(Module& m, const std::string& name, const Value& index, const std::vector<Value>& words);

}  // namespace ledtwin::hls
