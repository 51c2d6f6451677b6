#include "hls/parts/digit_memory.hpp"

#include <fmt/format.h>

#include "hls/parts/logic.hpp"
#include "hls/parts/ring_memory.hpp"

namespace ledtwin::hls {
namespace {

constexpr int digit_count = 8;

Value digits_in_registers(Module& m, const WriteBus& bus, const Value& digit,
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

// Registers 1 to 4 are one ring and 5 to 8 the other, each in the row of its address's low bits.
//
// A stopped scan may start again three cycles later, by a write that is no digit's. The rings get
// back to digit 0 in that time because they set off as the scan stops, a cycle before `digit` does.
Value digits_in_rings(Module& m, const WriteBus& bus, const Value& digit, const Value& stopped,
                      const std::optional<Value>& clear) {
  const RingMemory rings("rings", 1, clear.has_value());
  const Value row = bus.address.slice(1, 0);
  const Value group = bus.address.slice(bus.address.width() - 1, 2);
  const auto writes_ring = [&](int ring) {
    return bus.write && select(row.any(), group == ring, group == ring + 1);
  };
  const Value writes_low = m.wire("writes_low", writes_ring(0));
  const Value writes_high = m.wire("writes_high", writes_ring(1));
  if (rings.clear && clear) {
    m.assign(*rings.clear, *clear);
  }
  m.instantiate(rings, {{rings.hold, writes_low || writes_high},
                        {rings.write_low, writes_low},
                        {rings.write_high, writes_high},
                        {rings.write_row, row},
                        {rings.data, bus.data},
                        {rings.read_row, select(stopped, 0, digit.slice(1, 0))}});
  return select(digit[2], rings.high, rings.low);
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
      soft_reset(spec.clearable ? std::optional(input("soft_reset")) : std::nullopt),
      stopped(spec.storage == DigitStorage::Rings ? std::optional(input("stopped"))
                                                  : std::nullopt) {
  if (spec.storage == DigitStorage::BlockRam) {
    assign(digit_value, digits_in_block_ram(*this, bus, digit, soft_reset));
    return;
  }
  const Value word = stopped ? digits_in_rings(*this, bus, digit, *stopped, soft_reset)
                             : digits_in_registers(*this, bus, digit, soft_reset);
  assign(digit_value, spec.pipelined ? delayed("scanned_q", word) : word);
}

}  // namespace ledtwin::hls
