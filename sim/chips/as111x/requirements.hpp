#pragma once

#include "sim/bus/i2c/host.hpp"
#include "sim/chips/multiplexed/digits.hpp"
#include "sim/core/random.hpp"

namespace ledtwin::sim::conform {

inline constexpr unsigned feature_register = 0x0E;
inline constexpr unsigned first_intensity_register = 0x10;
inline constexpr unsigned first_diagnostic_register = 0x14;
inline constexpr unsigned key_register = 0x1C;
inline constexpr unsigned self_address_register = 0x2D;

class I2cPort : public RegisterBus {
 public:
  explicit I2cPort(Trial& trial);

  // High for two fifths of the period, with generous set-up and hold.
  static as1117::Timing timing_for(Time period);

  // Acknowledges are a requirement of their own, so this does not ask for them.
  void write(unsigned first, unsigned data) override;
  // Whether every byte was acknowledged.
  bool transfer(const as1117::Bytes& bytes, bool then_stop = true);
  // These throw Failure unless the address is acknowledged.
  as1117::Bytes read_on(std::size_t count);
  as1117::Bytes read(unsigned first, std::size_t count);
  unsigned read(unsigned first) { return read(first, 1).front(); }
  // Whether an empty write to `target` is acknowledged.
  bool answers(unsigned target);

  as1117::Host host;
  std::uint8_t address = 0x00;

 private:
  Trial& trial_;
  Random random_{6};
};

struct I2cBench {
  explicit I2cBench(Trial& owner);

  // Throws Failure unless the bits of `mask` are as wanted.
  static void expect_byte(const std::string& what, unsigned seen, unsigned wanted,
                          unsigned mask = 0xFF);

  Trial& trial;
  I2cPort port;
  Digits digits;
};

Requirement i2c_requirement(const char* name, const char* section, const char* statement,
                            void (*check)(I2cBench&), std::vector<std::string> needs = {});

std::vector<Requirement> as1117_display_requirements();
std::vector<Requirement> as1117_bus_requirements();
std::vector<Requirement> as1117_sensing_requirements();

}  // namespace ledtwin::sim::conform
