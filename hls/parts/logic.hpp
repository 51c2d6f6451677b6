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

// counter == count, for a counter that rises from zero and never passes it. Only the count's 1 bits
// are compared: no smaller number has them all set.
Value has_reached(const Value& counter, std::int64_t count);

// Each bit from `chosen` where `mask` is 1, and otherwise from `other`.
Value masked(const Value& mask, const Value& chosen, const Value& other);

// Stores `data` in `bits` if `condition` holds. It is spelled with a mask, so that each bit's own
// LUT tests the condition. Synthesis would turn an `if` into a clock enable, which takes another
// LUT.
void store_if(const Value& condition, const Reg& bits, const Value& data);

struct WordPair {
  Value selected;
  Value even;
  Value odd;
};

// A word of the one selected pair: the odd one if `carried` is all ones, and the even one if it is
// zero. If no pair is selected, `carried` itself. It takes one LUT per bit and pair, where a case
// statement takes nearly two.
Value pick_from_pairs(Module& m, const std::string& name, Value carried,
                      const std::vector<WordPair>& pairs);

// words[index], in the same way. The number of words is a power of two.
Value pick(Module& m, const std::string& name, const Value& index, const std::vector<Value>& words);

// byte[index], in five LUTs. One bit alone does not repay the decoding of the index in pick().
Value pick_bit(Module& m, const std::string& name, const Value& index, const Value& byte);

}  // namespace ledtwin::hls
