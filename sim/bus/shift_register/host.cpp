#include "sim/bus/shift_register/host.hpp"

#include <fmt/format.h>

#include "sim/bus/shift_register/pins.hpp"

namespace ledtwin::sim::shift_register {

using namespace std::chrono_literals;

BitString Host::shift(const BitString& bits) {
  const bool is_command = mode.high(driver_.bus());
  driver_.note(fmt::format("shift {} in {} mode",
                           describe_bits(bits, is_command ? command_bits : image_bits),
                           is_command ? "CD" : "SD"));
  BitString returned;
  for (std::size_t at = 0; at < bits.size(); ++at) {
    if (at == 0) {
      driver_.schedule(driver_.now(), dai, bits[at]);
    }
    driver_.wait(timing_.low);
    returned.push_back(dao.high(driver_.outputs()[host_group]));
    driver_.schedule(driver_.now(), clk, true);
    if (at + 1 < bits.size()) {
      driver_.schedule(driver_.now() + timing_.data_hold, dai, bits[at + 1]);
    }
    driver_.wait(timing_.high);
    driver_.schedule(driver_.now(), clk, false);
  }
  return returned;
}

void Host::latch() {
  driver_.note("latch");
  driver_.wait(timing_.latch_gap);
  driver_.schedule(driver_.now(), lat, true);
  driver_.wait(timing_.latch_width);
  driver_.schedule(driver_.now(), lat, false);
  driver_.wait(timing_.latch_gap);
}

void Host::set_mode(bool command) {
  if (mode.high(driver_.bus()) != command) {
    driver_.schedule(driver_.now(), mode, command);
    driver_.wait(timing_.latch_gap);
  }
}

void Host::set_enabled(bool enabled) {
  driver_.note(enabled ? "ENB low" : "ENB high");
  driver_.schedule(driver_.now(), enb, !enabled);
  driver_.wait(std::max<Time>(50ns, timing_.latch_gap));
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
  command(std::vector(driver_.length(), static_cast<std::uint16_t>(gain_code << 3 | function)));
}

}  // namespace ledtwin::sim::shift_register
