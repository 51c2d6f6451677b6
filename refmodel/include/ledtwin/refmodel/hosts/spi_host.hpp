#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

enum class SpiMode { Mode0, Mode3 };

// Drives an Ma7219 or an Ma7219Chain.
template <typename Target>
class SpiHost {
 public:
  explicit SpiHost(Target& target, Time period = std::chrono::nanoseconds(100),
                   SpiMode mode = SpiMode::Mode0)
      : target_(target), half_period_(period / 2), mode_(mode) {}

  // One frame, so the first word is for the far chip. Returns the words that came out of DOUT.
  std::vector<std::uint16_t> send(const std::vector<std::uint16_t>& words) {
    std::vector<std::uint16_t> received;
    received.reserve(words.size());
    select();
    for (const std::uint16_t word : words) {
      received.push_back(static_cast<std::uint16_t>(shift(word, 16)));
    }
    strobe();
    return received;
  }

  // Writes a register of every chip.
  void write(std::uint8_t address, std::uint8_t data) {
    send(std::vector(chips(), word_of(address, data)));
  }

  // Writes a register of one chip, with no-ops for the rest.
  void write_to(std::size_t chip, std::uint8_t address, std::uint8_t data) {
    std::vector<std::uint16_t> words(chips());
    words.at(words.size() - 1 - chip) = word_of(address, data);
    send(words);
  }

  // The single steps, for building an irregular frame.
  void select() { drive(target_.inputs().din, target_.inputs().clk, false); }
  void strobe() { drive(target_.inputs().din, target_.inputs().clk, true); }
  // Clocks out the low `count` bits (at most 64), highest first. Returns DOUT as sampled.
  std::uint64_t shift(std::uint64_t bits, int count) {
    const bool load = target_.inputs().load;
    std::uint64_t received = 0;
    for (int index = count - 1; index >= 0; --index) {
      const bool bit = (bits >> index & 1) != 0;
      drive(bit, false, load);
      received = received << 1 | (target_.outputs().dout ? 1 : 0);
      drive(bit, true, load);
    }
    if (mode_ == SpiMode::Mode0) {
      drive(target_.inputs().din, false, load);
    }
    return received;
  }

 private:
  static std::uint16_t word_of(std::uint8_t address, std::uint8_t data) {
    return static_cast<std::uint16_t>(address << 8 | data);
  }

  std::size_t chips() const {
    if constexpr (requires { target_.size(); }) {
      return target_.size();
    } else {
      return 1;
    }
  }

  void drive(bool din, bool clk, bool load) {
    target_.set_inputs(target_.now() + half_period_, {din, clk, load});
  }

  Target& target_;
  Time half_period_;
  SpiMode mode_;
};

}  // namespace ledtwin::refmodel
