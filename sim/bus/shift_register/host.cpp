#include "sim/bus/shift_register/host.hpp"

#include <fmt/format.h>

#include "sim/chips/dm13g/family.hpp"

namespace ledtwin::sim::dm13g {

using namespace std::chrono_literals;

BitString Host::shift(const BitString& bits) {
  const bool is_command = mode.high(rig_.bus());
  rig_.note(fmt::format("shift {} in {} mode",
                        describe_bits(bits, is_command ? command_bits : image_bits),
                        is_command ? "CD" : "SD"));
  BitString returned;
  for (std::size_t at = 0; at < bits.size(); ++at) {
    if (at == 0) {
      rig_.schedule(rig_.now(), dai, bits[at]);
    }
    rig_.wait(timing_.low);
    returned.push_back(dao.high(rig_.outputs()[host_group]));
    rig_.schedule(rig_.now(), clk, true);
    if (at + 1 < bits.size()) {
      rig_.schedule(rig_.now() + timing_.data_hold, dai, bits[at + 1]);
    }
    rig_.wait(timing_.high);
    rig_.schedule(rig_.now(), clk, false);
  }
  return returned;
}

void Host::latch() {
  rig_.note("latch");
  rig_.wait(timing_.latch_gap);
  rig_.schedule(rig_.now(), lat, true);
  rig_.wait(timing_.latch_width);
  rig_.schedule(rig_.now(), lat, false);
  rig_.wait(timing_.latch_gap);
}

void Host::set_mode(bool command) {
  if (mode.high(rig_.bus()) != command) {
    rig_.schedule(rig_.now(), mode, command);
    rig_.wait(timing_.latch_gap);
  }
}

void Host::set_enabled(bool enabled) {
  rig_.note(enabled ? "ENB low" : "ENB high");
  rig_.schedule(rig_.now(), enb, !enabled);
  rig_.wait(std::max<Time>(50ns, timing_.latch_gap));
}

std::vector<std::uint16_t> Host::image(std::span<const std::uint16_t> words) {
  set_mode(false);
  const BitString bits = shift(chain_frame(words, image_bits));
  latch();
  std::vector<std::uint16_t> returned(words.size());
  for (std::size_t at = 0; at < bits.size(); ++at) {
    std::uint16_t& word = returned[words.size() - 1 - at / image_bits];
    word = static_cast<std::uint16_t>(word << 1 | (bits[at] ? 1 : 0));
  }
  return returned;
}

void Host::command(std::span<const std::uint16_t> words) {
  set_mode(true);
  shift(chain_frame(words, command_bits));
  latch();
}

void Host::command_all(unsigned gain_code, unsigned function) {
  command(std::vector(rig_.length(), static_cast<std::uint16_t>(gain_code << 3 | function)));
}

}  // namespace ledtwin::sim::dm13g
