#include "hls/chips/as111x/registers.hpp"

#include <map>
#include <optional>

#include "hls/parts/logic.hpp"
#include "hls/parts/register_map.hpp"

namespace ledtwin::hls::as111x {
namespace {

std::string intensity_pair(int pair) {
  return fmt::format("intensity{}{}", 2 * pair + 1, 2 * pair);
}

}  // namespace

Component controls() {
  Module m("controls", "The control registers that only the host changes.");
  const WritePort port(m, address_bits);
  const Value pin_reset = m.input("pin_reset");

  const Value clears_feature = m.wire("clears_feature", port.writes(shutdown) && !port.data[7]);
  port.add_outputs("The feature register.",
                   {{"external_clock", feature, 0},
                    {"soft_reset", feature, 1},
                    {"hex_font", feature, 2},
                    {"blink_enable", feature, 4},
                    {"blink_slow", feature, 5},
                    {"blink_sync", feature, 6},
                    {"blink_starts_lit", feature, 7}},
                   pin_reset || clears_feature);

  const Value held = m.output("controls_held", pin_reset || m["soft_reset"]);
  port.add_outputs("",
                   {{"decode_mode", decode_enable, 0, 8, "one bit per digit"},
                    {"scan_limit", scan_limit, 0, 3, "the last digit scanned"},
                    {"display_test", test_mode}},
                   held);
  port.add_outputs("The write that ends a soft reset can also wake the chip.",
                   {{"awake", shutdown}}, pin_reset || (m["soft_reset"] && !clears_feature));
  return m.finish();
}

Component intensities() {
  Module m("intensities", "Each digit's intensity, written in pairs or all at once.");
  const WritePort port(m, address_bits);
  const Value held = m.input("controls_held");
  const Value digit = m.input("digit", 3);

  const Value is_global = m.wire("is_global", port.address == hex(address_bits, global_intensity));
  const Value low = port.data.slice(3, 0);
  const Value pair =
      m.wire("pair", concat({select(port.address[4], port.data.slice(7, 4), low), low}),
             "address[4] is 1 for the per-digit registers, 0 for the global one");
  std::vector<Reg> pairs;
  std::vector<Value> nibbles;
  for (int n = 0; n < 4; ++n) {
    pairs.push_back(m.output_reg(intensity_pair(n), 8));
    nibbles.push_back(pairs.back().slice(3, 0));
    nibbles.push_back(pairs.back().slice(7, 4));
  }
  m.always("", {.clear = held}, [&] {
    m.when(port.write, [&] {
      for (int n = 0; n < 4; ++n) {
        m.when(is_global || port.address == hex(address_bits, first_digit_intensity + n),
               [&] { pairs[n].next(pair); });
      }
    });
  });
  m.output("intensity", pick(m, "scanned", digit, nibbles));
  return m.finish();
}

Component read_back() {
  Module m(
      "read_back",
      "The registers that can be read. Any other address gives zero. The address is steady for "
      "most of a bit time before a fetch, so its decoding may take two cycles.");
  const Value address = m.input("address", address_bits);
  const auto bits = [&](const std::vector<std::string>& names) {
    std::vector<Value> values;
    values.reserve(names.size());
    for (const std::string& name : names) {
      values.push_back(name.empty() ? decimal(1, 0) : m.input(name));
    }
    return concat(values);
  };
  const Value features =
      m.wire("features", bits({"blink_starts_lit", "blink_sync", "blink_slow", "blink_enable", "",
                               "hex_font", "soft_reset", "external_clock"}));
  const Value status =
      m.wire("status", bits({"", "rset_is_short", "rset_is_open", "fault_found", "test_busy",
                             "test_open", "test_short", "display_test"}));
  std::map<int, Value> readable = {{feature, features}, {test_mode, status}};
  for (int n = 0; n < 4; ++n) {
    readable.emplace(first_digit_intensity + n, m.input(intensity_pair(n), 8));
  }
  for (int n = 0; n < 8; ++n) {
    readable.emplace(first_diagnostic + n, m.input(fmt::format("faults{}", n), 8));
  }

  // A multiplexer over neighbouring registers, which gives zero at any other address. Each pair of
  // registers adds a gate to the chip's slowest path, so there are three short ones. The lowest
  // pair comes last, since `status` is itself a gate late.
  const auto read = [&](const std::string& name, int first, int count) {
    std::vector<WordPair> pairs;
    std::optional<Value> any;
    for (int even = first + count - 2; even >= first; even -= 2) {
      const Value at = m.delayed(fmt::format("at_{:02x}", even),
                                 address.slice(7, 1) == hex(address_bits - 1, even / 2));
      pairs.push_back({at, readable.at(even), readable.at(even + 1)});
      any = any ? *any || at : at;
    }
    return pick_from_pairs(m, name, m.delayed(name + "_odd", address[0] && *any), pairs);
  };
  const Value control = read("control", feature, 6);
  const Value low_faults = read("low_faults", first_diagnostic, 4);
  const Value high_faults = read("high_faults", first_diagnostic + 4, 4);
  const Value at_decode = m.delayed("at_09", address == hex(address_bits, decode_enable));
  const Value decode = m.wire("decode", select(at_decode, m.input("decode_mode", 8), 0));
  // The order matters for speed: `control` is the longest multiplexer, so it is joined last.
  m.output("read_data", m.wire("others", low_faults | high_faults | decode) | control);
  return m.finish();
}

}  // namespace ledtwin::hls::as111x
