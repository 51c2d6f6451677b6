#include "hls/parts/digit_memory.hpp"

#include <fmt/format.h>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls {
namespace {

constexpr int digit_count = 8;

Value digits_in_flip_flops(Module& m, const WriteBus& bus, const Value& digit,
                           const std::optional<Value>& clear) {
  std::vector<Field> fields;
  std::vector<Value> words;
  for (int n = 0; n < digit_count; ++n) {
    fields.push_back({m.reg(fmt::format("digit{}", n), 8), n + 1});
    words.push_back(fields.back().bits);
  }
  store_writes(m, bus, "", fields, clear);
  return pick(m, "scanned", digit, words);
}

Value digits_in_block_ram(Module& m, const WriteBus& bus, const Value& digit,
                          const std::optional<Value>& clear) {
  const Value low = m.wire("low_address", bus.address.slice(2, 0));
  const Value high = bus.address.slice(bus.address.width() - 1, 3);
  const Value is_digit = m.wire("is_digit", select(low.any(), high == 0, high == 1));
  const Value row = m.wire("row", digit + 1, "digit 7 is register 8, in row 0");
  // It is read on the rising edge: some iCE40 tools mix up the polarities of a RAM's two clocks.
  Value word = m.block_ram("ram", {.write = bus.write && is_digit,
                                   .write_address = low,
                                   .write_data = bus.data,
                                   .read_address = row});
  if (!clear) {
    return word;
  }
  const Reg written = m.reg("written", digit_count, "a block RAM cannot be cleared at once");
  m.always("", {.clear = clear},
           [&] { m.when(bus.write && is_digit, [&] { written.next(written | one_hot(low)); }); });
  return select(m.delayed("was_written", written[row]), word, 0);
}

}  // namespace

DigitMemory::DigitMemory(const DigitMemorySpec& spec)
    : Module("digits", "The eight digit registers."),
      bus(*this, Bundle::Side::Sink, spec.address_bits),
      soft_reset(spec.clearable ? std::optional(input("soft_reset")) : std::nullopt) {
  if (spec.block_ram) {
    assign(digit_value, digits_in_block_ram(*this, bus, digit, soft_reset));
    return;
  }
  const Value word = digits_in_flip_flops(*this, bus, digit, soft_reset);
  assign(digit_value, spec.pipelined ? delayed("scanned_q", word) : word);
}

}  // namespace ledtwin::hls
