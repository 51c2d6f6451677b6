#pragma once

#include <cstdint>

#include "ledtwin/refmodel/parts/spike_filter.hpp"

namespace ledtwin::refmodel {

// An I2C target with an auto-incrementing register pointer. It sees filtered lines, and hands
// each register access to its owner as a request.
class I2cTarget {
 public:
  struct Request {
    enum class Kind {
      None,
      Write,  // store `data` at `reg`
      Fetch,  // call supply() with the value of `reg`
      Stop,
    };
    Kind kind = Kind::None;
    std::uint8_t reg = 0;
    std::uint8_t data = 0;
  };

  Request follow(const I2cLines& before, const I2cLines& now, std::uint8_t own_address);
  void supply(std::uint8_t data) { byte_ = data; }

  bool sda_pull() const { return sda_pull_; }
  bool high_speed() const { return high_speed_; }
  std::uint8_t pointer() const { return pointer_; }

  bool operator==(const I2cTarget&) const = default;

 private:
  // What the next byte will be. It changes after a byte's eighth bit, before the acknowledge.
  enum class State { Idle, Address, MasterCode, Pointer, Write, Read };

  Request clock_rise(bool sda);
  Request clock_fall(std::uint8_t own_address);
  Request end_byte(std::uint8_t own_address);

  State state_ = State::Idle;
  int rises_ = 0;  // of SCL within this byte; the ninth is the acknowledge
  std::uint8_t byte_ = 0;
  std::uint8_t pointer_ = 0;
  bool sda_pull_ = false;
  bool high_speed_ = false;
};

}  // namespace ledtwin::refmodel
