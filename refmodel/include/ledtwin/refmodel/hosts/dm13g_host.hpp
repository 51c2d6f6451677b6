#pragma once

#include <cstdint>
#include <vector>

#include "ledtwin/refmodel/parts/dm13g_registers.hpp"
#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

struct Dm13gCommand {
  std::uint8_t gain = 64;  // 0 to 127
  Dm13gRegisters::Function function = Dm13gRegisters::Function::RealTimeLedOpen;
};

// Drives a Dm13g or a Dm13gChain. In a frame the first word is for the far chip.
template <typename Target>
class Dm13gHost {
 public:
  explicit Dm13gHost(Target& target, Time period = std::chrono::nanoseconds(40))
      : target_(target), half_period_(period / 2) {}

  // Shifts and latches an image. Returns the words that came out of DAO: unless the function is
  // Normal or Sleep, the errors found under the previous image.
  std::vector<std::uint16_t> send_image(const std::vector<std::uint16_t>& words) {
    std::vector<std::uint16_t> received;
    received.reserve(words.size());
    set_mode(false);
    for (const std::uint16_t word : words) {
      received.push_back(static_cast<std::uint16_t>(shift(word, 16)));
    }
    latch();
    return received;
  }

  // Shifts and latches one command for each chip, and returns to SD mode.
  void send_command(const std::vector<Dm13gCommand>& commands) {
    set_mode(true);
    for (const Dm13gCommand& command : commands) {
      shift(command.gain << 3 | static_cast<int>(command.function), 10);
    }
    latch();
    set_mode(false);
  }

  void set_enb(bool level) { drive(&Inputs::enb, level); }

  // The single steps, for building an irregular frame.
  void set_mode(bool command_mode) { drive(&Inputs::mode, command_mode); }
  void latch() {
    drive(&Inputs::lat, true);
    drive(&Inputs::lat, false);
  }
  // Clocks out the low `count` bits (at most 64), highest first. Returns DAO as sampled.
  std::uint64_t shift(std::uint64_t bits, int count) {
    std::uint64_t received = 0;
    for (int index = count - 1; index >= 0; --index) {
      drive(&Inputs::dai, (bits >> index & 1) != 0, Time{0});
      received = received << 1 | (target_.outputs().dao ? 1 : 0);
      drive(&Inputs::clk, true);
      drive(&Inputs::clk, false);
    }
    return received;
  }

 private:
  using Inputs = typename Target::Inputs;

  void drive(bool Inputs::*pin, bool level) { drive(pin, level, half_period_); }
  void drive(bool Inputs::*pin, bool level, Time delay) {
    Inputs inputs = target_.inputs();
    inputs.*pin = level;
    target_.set_inputs(target_.now() + delay, inputs);
  }

  Target& target_;
  Time half_period_;
};

}  // namespace ledtwin::refmodel
