#include "hls/chips/as111x/registers.hpp"

#include <fmt/format.h>

#include "hls/parts/logic.hpp"

namespace ledtwin::hls::as111x {
namespace {

std::string intensity_pair(int pair) {
  return fmt::format("intensity{}{}", 2 * pair + 1, 2 * pair);
}

// Whether `address` is one of the 2^bits registers from `first` on.
Value among(const Value& address, int first, int bits) {
  return address.slice(address_bits - 1, bits) == hex(address_bits - bits, first >> bits);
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
  const Value is_global = wire("is_global", !bus.address[4], "of the addresses written here");
  const Value written =
      wire("written", bus.writes(global_intensity) ||
                          (bus.write && among(bus.address, first_digit_intensity, 2)));
  const Value low = bus.data.slice(3, 0);
  const Value pair = wire("pair", concat({select(is_global, low, bus.data.slice(7, 4)), low}));
  std::vector<Value> nibbles;
  for (int n = 0; n < 4; ++n) {
    pairs.push_back(output_reg(intensity_pair(n), 8));
    nibbles.push_back(pairs.back().slice(3, 0));
    nibbles.push_back(pairs.back().slice(7, 4));
  }
  always("", {.clear = held}, [&] {
    when(written, [&] {
      for (int n = 0; n < 4; ++n) {
        store_if(is_global || bus.address.slice(1, 0) == n, pairs[n], pair);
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
  const Value features = wire("features", byte_of(readable.feature_bits));
  const Value status = wire("status", byte_of(readable.status_bits));
  const auto is = [&](int number) { return address == hex(address_bits, number); };

  // One multiplexer, in pairs of registers, which gives zero at any other address. What only the
  // host changes is read a cycle early, so that little logic is left for the cycle of the fetch.
  std::vector<WordPair> settings = {{delayed("at_0e_09", is(feature) || is(decode_enable)),
                                     features, input_for(readable.decode_mode)}};
  for (int n = 0; n < 4; n += 2) {
    const int even = first_digit_intensity + n;
    settings.push_back({delayed(fmt::format("at_{:02x}", even), among(address, even, 1)),
                        input_for(readable.intensity_pairs[n]),
                        input_for(readable.intensity_pairs[n + 1])});
  }
  const Value at_high_faults = among(address, first_diagnostic + 4, 2);
  const Value odd =
      delayed("odd",
              is(decode_enable) || (among(address, first_digit_intensity, 2) && address[0]) ||
                  at_high_faults,
              "a pair's second register is addressed");
  const Value setting =
      delayed("setting_q", pick_from_pairs(*this, "setting", repeat(8, odd), settings));
  const Value at_faults =
      delayed("at_faults", among(address, first_diagnostic, 2) || at_high_faults);
  const Value stored = pick_from_pairs(
      *this, "stored", setting,
      {{at_faults, input_for(readable.low_faults), input_for(readable.high_faults)}});
  assign(read_data, stored | select(delayed("at_0f", is(test_mode)), status, 0));
}

}  // namespace ledtwin::hls::as111x
