#include "sim/runner/rtl_runner.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t half_second = std::pico::den / 2;

std::optional<std::uint64_t> parse_tie_value(std::string_view text) {
  const int base = text.starts_with("0x") ? 16 : text.starts_with("0b") ? 2 : 10;
  text.remove_prefix(base == 10 ? 0 : 2);
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

}  // namespace

std::map<std::size_t, std::uint64_t> spare_inputs(const Wiring& wiring, const RunOptions& options) {
  if (options.clock < 1'000 || options.clock > 10'000'000'000) {
    throw InputError("--clock {}: it must lie between 1 kHz and 10 GHz",
                     format_frequency(options.clock));
  }
  std::map<std::size_t, std::uint64_t> values;
  std::vector<std::string> names;
  for (std::size_t port = 0; port < wiring.ports.size(); ++port) {
    if (!wiring.ports[port].is_output && wiring.bits_joined(port) < wiring.ports[port].width) {
      values[port] = 0;
      names.push_back(wiring.ports[port].name);
    }
  }
  for (const std::string& tie : options.ties) {
    const std::size_t equals = tie.rfind('=');
    const auto value = parse_tie_value(std::string_view(tie).substr(equals + 1));
    if (equals == std::string::npos || !value) {
      throw InputError("--tie {}: write PORT=VALUE, as in en=1, mode=0b10 or value=0x1F", tie);
    }
    const auto spare = std::find_if(values.begin(), values.end(), [&](const auto& entry) {
      return wiring.ports[entry.first].name == tie.substr(0, equals);
    });
    if (spare == values.end()) {
      throw InputError("--tie {}: the inputs that no pin drives are: {}", tie,
                       names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")));
    }
    if (const int width = wiring.ports[spare->first].width; width < 64 && *value >> width != 0) {
      throw InputError("--tie {}: the value does not fit the {}-bit port", tie, width);
    }
    spare->second = *value;
  }
  return values;
}

std::vector<std::string> wiring_notes(const Wiring& wiring, const RunOptions& options) {
  std::vector<std::string> tied;
  for (const auto& [port, value] : spare_inputs(wiring, options)) {
    tied.push_back(fmt::format("{}={}", wiring.ports[port].name, value));
  }
  std::vector<std::string> unread;
  for (std::size_t port = 0; port < wiring.ports.size(); ++port) {
    if (wiring.ports[port].is_output && wiring.bits_joined(port) == 0) {
      unread.push_back(wiring.ports[port].name);
    }
  }
  std::vector<std::string> notes;
  if (!tied.empty()) {
    notes.push_back(fmt::format("Inputs tied off (see --tie): {}.", fmt::join(tied, ", ")));
  }
  if (!unread.empty()) {
    notes.push_back(fmt::format("Outputs left open (see --pin): {}.", fmt::join(unread, ", ")));
  }
  return notes;
}

Harness::Harness(const Build& build, const RunOptions& options, Pins inputs, bool settle,
                 Heartbeat& heartbeat)
    : design_(*build.design),
      instance_(design_),
      heartbeat_(heartbeat),
      clock_(address("sys_clk")),
      inputs_(reinterpret_cast<Pins*>(address("inputs"))),
      outputs_(reinterpret_cast<const Pins*>(address("outputs"))),
      has_clock_(build.wiring.has("sys_clk")),
      frequency_(options.clock),
      next_toggle_(time_of_toggle(1)) {
  for (const auto& [port, value] : spare_inputs(build.wiring, options)) {
    std::memcpy(address(fmt::format("tie_{}", port)), &value,
                std::min<std::size_t>(sizeof value, (build.wiring.ports[port].width + 7) / 8));
  }
  std::uint8_t* reset = address("sys_rst");
  *clock_ = 1;
  *reset = 0;
  set_inputs(inputs);
  if (settle || build.wiring.has("sys_rst")) {
    // Long enough for any synchroniser and filter to take in the first levels.
    constexpr int reset_cycles = 32;
    *reset = 1;
    instance_.eval();
    for (int toggle = 0; toggle < 2 * reset_cycles; ++toggle) {
      *clock_ ^= 1U;
      instance_.eval();
    }
    *reset = 0;
    instance_.eval();
  }
}

void Harness::set_inputs(Pins inputs) {
  *inputs_ = inputs;
  instance_.eval();
  heartbeat_.beat();
}

bool Harness::run(Time limit) {
  // Few enough that even a slow design shows life in time.
  constexpr long long toggles_per_beat = 256;
  if (!has_clock_ || next_toggle_ >= limit) {
    now_ = limit;
    return false;
  }
  const auto last = static_cast<long long>((Wide{limit.count()} * frequency_ - 1) / half_second);
  bool moved = false;
  try {
    while (!moved && toggles_ < last) {
      moved = instance_.run_clock(toggles_, std::min(last, toggles_ + toggles_per_beat));
      heartbeat_.beat();
    }
  } catch (const std::runtime_error&) {
    now_ = time_of_toggle(toggles_);
    throw;
  }
  now_ = moved ? time_of_toggle(toggles_) : limit;
  next_toggle_ = time_of_toggle(toggles_ + 1);
  return moved;
}

Time Harness::time_of_toggle(long long toggle) const {
  return Time(static_cast<std::int64_t>(Wide{toggle} * half_second / frequency_));
}

std::uint8_t* Harness::address(std::string_view port) const {
  const auto ports = ports_of(design_);
  const auto found = std::find_if(ports.begin(), ports.end(),
                                  [&](const LedtwinDesignPort& each) { return each.name == port; });
  if (found == ports.end()) {
    throw std::logic_error(fmt::format("the harness lacks the port {}", port));
  }
  return instance_.address({static_cast<std::size_t>(found - ports.begin())});
}

}  // namespace ledtwin::sim::conform
