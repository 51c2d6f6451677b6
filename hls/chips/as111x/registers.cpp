#include "hls/chips/as111x/registers.hpp"

#include <fmt/format.h>

#include <map>
#include <optional>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls::as111x {
namespace {

std::string intensity_pair(int pair) {
  return fmt::format("intensity{}{}", 2 * pair + 1, 2 * pair);
}

}  // namespace

Controls::Controls() : Module("controls", "The control registers that only the host changes.") {
  const Value clears_feature = wire("clears_feature", bus.writes(shutdown) && !bus.data[7]);
  store_writes(*this, bus, "The feature register.",
               {{external_clock, feature, 0},
                {soft_reset, feature, 1},
                {hex_font, feature, 2},
                {blink_enable, feature, 4},
                {blink_slow, feature, 5},
                {blink_sync, feature, 6},
                {blink_starts_lit, feature, 7}},
               pin_reset || clears_feature);

  assign(held, pin_reset || soft_reset);
  store_writes(*this, bus, "",
               {{decode_mode, decode_enable}, {last_digit, scan_limit}, {display_test, test_mode}},
               held);
  store_writes(*this, bus, "The write that ends a soft reset can also wake the chip.",
               {{awake, shutdown}}, pin_reset || (soft_reset && !clears_feature));
}

Intensities::Intensities()
    : Module("intensities", "Each digit's intensity, written in pairs or all at once.") {
  const Value is_global = wire("is_global", bus.address == hex(address_bits, global_intensity));
  const Value low = bus.data.slice(3, 0);
  const Value pair = wire("pair", concat({select(bus.address[4], bus.data.slice(7, 4), low), low}),
                          "address[4] is 1 for the per-digit registers, 0 for the global one");
  std::vector<Value> nibbles;
  for (int n = 0; n < 4; ++n) {
    pairs.push_back(output_reg(intensity_pair(n), 8));
    nibbles.push_back(pairs.back().slice(3, 0));
    nibbles.push_back(pairs.back().slice(7, 4));
  }
  always("", {.clear = held}, [&] {
    when(bus.write, [&] {
      for (int n = 0; n < 4; ++n) {
        when(is_global || bus.address == hex(address_bits, first_digit_intensity + n),
             [&] { pairs[n].next(pair); });
      }
    });
  });
  intensity = output("intensity", pick(*this, "scanned", digit, nibbles));
}

ReadBack::ReadBack(const Readable& readable)
    : Module(
          "read_back",
          "The registers that can be read. Any other address gives zero. The address is steady for "
          "most of a bit time before a fetch, so its decoding may take two cycles.") {
  const auto input_for = [&](const Value& source) {
    Value inside = input(source.text(), source.width());
    sources.push_back({inside, source});
    return inside;
  };
  const auto byte_of = [&](const std::vector<Value>& bits) {
    std::vector<Value> inputs;
    inputs.reserve(bits.size());
    for (const Value& bit : bits) {
      inputs.push_back(bit.width() == 0 ? decimal(1, 0) : input_for(bit));
    }
    return concat(inputs);
  };
  std::map<int, Value> registers = {{feature, wire("features", byte_of(readable.feature_bits))},
                                    {test_mode, wire("status", byte_of(readable.status_bits))}};
  for (int n = 0; n < 4; ++n) {
    registers.emplace(first_digit_intensity + n, input_for(readable.intensity_pairs[n]));
  }
  for (int n = 0; n < 8; ++n) {
    registers.emplace(first_diagnostic + n, input_for(readable.faults[n]));
  }

  // A multiplexer over neighbouring registers, which gives zero at any other address. Each pair of
  // registers adds a gate to the chip's slowest path, so there are three short ones. The lowest
  // pair comes last, since `status` is itself a gate late.
  const auto read = [&](const std::string& name, int first, int count) {
    std::vector<WordPair> pairs;
    std::optional<Value> any;
    for (int even = first + count - 2; even >= first; even -= 2) {
      const Value at = delayed(fmt::format("at_{:02x}", even),
                               address.slice(7, 1) == hex(address_bits - 1, even / 2));
      pairs.push_back({at, registers.at(even), registers.at(even + 1)});
      any = any ? *any || at : at;
    }
    return pick_from_pairs(*this, name, delayed(name + "_odd", address[0] && *any), pairs);
  };
  const Value control = read("control", feature, 6);
  const Value low_faults = read("low_faults", first_diagnostic, 4);
  const Value high_faults = read("high_faults", first_diagnostic + 4, 4);
  const Value at_decode = delayed("at_09", address == hex(address_bits, decode_enable));
  const Value decode = wire("decode", select(at_decode, input_for(readable.decode_mode), 0));
  // The order matters for speed: `control` is the longest multiplexer, so it is joined last.
  assign(read_data, wire("others", low_faults | high_faults | decode) | control);
}

}  // namespace ledtwin::hls::as111x
