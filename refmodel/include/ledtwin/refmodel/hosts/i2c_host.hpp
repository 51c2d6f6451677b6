#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "ledtwin/refmodel/time.hpp"

namespace ledtwin::refmodel {

// Drives an As1115, an As1117 or a bus of either. The lines move on quarters of the clock period.
template <typename Target>
class I2cHost {
 public:
  using Bytes = std::vector<std::uint8_t>;

  explicit I2cHost(Target& target, Time period = std::chrono::nanoseconds(2500))
      : target_(target), period_(period) {}

  // Sets the pointer and writes from there. Returns whether every byte was acknowledged.
  bool write(std::uint8_t address, std::uint8_t reg, const Bytes& data = {}) {
    const bool acknowledged =
        begin(address, false) && write_byte(reg) &&
        std::all_of(data.begin(), data.end(), [this](auto byte) { return write_byte(byte); });
    stop();
    return acknowledged;
  }

  // Sets the pointer, and reads after a repeated START. Empty if no chip acknowledged.
  std::optional<Bytes> read(std::uint8_t address, std::uint8_t reg, std::size_t count = 1) {
    if (begin(address, false) && write_byte(reg) && count > 0) {
      return read_on(address, count);
    }
    stop();
    return std::nullopt;
  }

  // Reads from where the pointer is. Empty if no chip acknowledged. Both reads are also empty for
  // a count of 0, since an I2C read has at least one byte.
  std::optional<Bytes> read_on(std::uint8_t address, std::size_t count = 1) {
    std::optional<Bytes> data;
    if (count > 0 && begin(address, true)) {
      data.emplace();
      while (data->size() < count) {
        data->push_back(read_byte(data->size() + 1 < count));
      }
    }
    stop();
    return data;
  }

  // Sends the master code. The transfer that follows, up to its STOP, runs at `period`.
  void enter_high_speed(Time period = std::chrono::nanoseconds(296)) {
    start();
    write_byte(0b0000'1000);
    high_speed_period_ = period;
  }

  // The single steps, for building an irregular transfer.
  void start() {
    drive(target_.inputs().scl, true);
    drive(true, true);
    drive(true, false);
    drive(false, false);
  }
  void stop() {
    drive(false, false);
    drive(true, false);
    drive(true, true);
    high_speed_period_.reset();
    drive(true, true);
    drive(true, true);
  }
  // One clock. Returns SDA as it was while SCL was high.
  bool clock_bit(bool sda) {
    drive(false, sda);
    drive(true, sda);
    drive(true, sda);
    const bool level = bus_level();
    drive(false, sda);
    return level;
  }
  // Returns whether the byte was acknowledged.
  bool write_byte(std::uint8_t byte) {
    for (int index = 7; index >= 0; --index) {
      clock_bit((byte >> index & 1) != 0);
    }
    return !clock_bit(true);
  }
  std::uint8_t read_byte(bool acknowledge) {
    unsigned byte = 0;
    for (int index = 0; index < 8; ++index) {
      byte = byte << 1 | (clock_bit(true) ? 1 : 0);
    }
    clock_bit(!acknowledge);
    return static_cast<std::uint8_t>(byte);
  }
  // Moves the lines a quarter period from now; an `sda` of 1 releases that line.
  void drive(bool scl, bool sda) {
    const Time t = target_.now() + high_speed_period_.value_or(period_) / 4;
    if constexpr (single_chip) {
      while (target_.next_bus_event() <= t) {
        const bool pulled = target_.outputs().sda_pull;
        target_.advance_to(target_.next_bus_event());
        if (target_.outputs().sda_pull != pulled) {
          put_lines(target_.now(), target_.inputs().scl);
        }
      }
    }
    sda_ = sda;
    put_lines(t, scl);
    if constexpr (single_chip) {
      put_lines(t, scl);  // in high-speed mode the chip has answered already
    }
  }

 private:
  // A bus resolves SDA itself. For a single chip, the host does.
  static constexpr bool single_chip = requires(Target & target) { target.next_bus_event(); };

  bool begin(std::uint8_t address, bool reading) {
    start();
    return write_byte(static_cast<std::uint8_t>(address << 1 | (reading ? 1 : 0)));
  }

  bool bus_level() const { return sda_ && !target_.outputs().sda_pull; }

  void put_lines(Time t, bool scl) {
    auto inputs = target_.inputs();
    inputs.scl = scl;
    inputs.sda = single_chip ? bus_level() : sda_;
    target_.set_inputs(t, inputs);
  }

  Target& target_;
  Time period_;
  std::optional<Time> high_speed_period_;
  bool sda_ = true;
};

}  // namespace ledtwin::refmodel
