#include "sim/chips/as111x/requirements.hpp"

#include "support/error.hpp"

namespace ledtwin::sim::conform {
namespace {

using namespace std::chrono_literals;

const DigitsSpec& as1117_digits() {
  static const DigitsSpec spec = {.duties = duties_in_16ths,
                                  .key_slots = 2,
                                  .slowest_scan = 480,
                                  .fastest_scan = 960,
                                  .unused_test_bits = 0x80,
                                  .sections = {.power_up = "Initial Power-Up",
                                               .registers = "Digit- and Control-Registers, Table 7",
                                               .segments = "Decode Enable Register, Table 12",
                                               .font = "Decode Enable Register, Table 10",
                                               .decode = "Decode Enable Register, Table 9",
                                               .intensity = "Intensity Control Register, Table 18",
                                               .scan_limit = "Scan-Limit Register, Table 20",
                                               .scan_rate = "Table 4, fOSC",
                                               .shutdown = "Shutdown Mode, Table 8",
                                               .test = "Display-Test Mode, Table 16"}};
  return spec;
}

// The fastest I2C mode that leaves twelve clocks to a bit.
Hertz i2c_mode_served_by(Hertz clock) {
  for (const Hertz rate : {3'400'000, 1'000'000, 400'000}) {
    if (clock >= 12 * rate) {
      return rate;
    }
  }
  return 100'000;
}

}  // namespace

I2cPort::I2cPort(Trial& trial)
    : host(trial.rig(), timing_for(trial.relaxed_period(10us))), trial_(trial) {}

as1117::Timing I2cPort::timing_for(Time period) {
  return {period * 2 / 5, period - period * 2 / 5, period / 5, period * 2 / 5, period / 2};
}

void I2cPort::write(unsigned first, unsigned data) {
  transfer({static_cast<std::uint8_t>(first), static_cast<std::uint8_t>(data)});
}

bool I2cPort::transfer(const as1117::Bytes& bytes, bool then_stop) {
  // In step with the system clock, the bus would never meet a fault that shows in odd cycles only.
  trial_.wait(random_.below(4) * trial_.clock_period());
  trial_.sent(fmt::format("[{:02X}W{}{:02X}{}", address, bytes.empty() ? "" : " ",
                          fmt::join(bytes, " "), then_stop ? "]" : ""));
  return host.write(address, bytes, then_stop);
}

as1117::Bytes I2cPort::read_on(std::size_t count) {
  trial_.sent(fmt::format("[{:02X}R x{}]", address, count));
  if (auto bytes = host.read(address, count)) {
    return *bytes;
  }
  throw Failure{fmt::format("a read from address 0x{:02X} is acknowledged", address), "NACK"};
}

as1117::Bytes I2cPort::read(unsigned first, std::size_t count) {
  transfer({static_cast<std::uint8_t>(first)}, false);
  return read_on(count);
}

bool I2cPort::answers(unsigned target) {
  trial_.sent(fmt::format("[{:02X}W]", target));
  return host.write(static_cast<std::uint8_t>(target), {});
}

I2cBench::I2cBench(Trial& owner)
    : trial(owner), port(owner), digits(owner, as1117_digits(), port) {}

void I2cBench::expect_byte(const std::string& what, unsigned seen, unsigned wanted, unsigned mask) {
  if (((seen ^ wanted) & mask) != 0) {
    std::string bits = fmt::format("{:08b}", wanted);
    for (int bit = 0; bit < 8; ++bit) {
      bits[7 - bit] = (mask >> bit & 1) != 0 ? bits[7 - bit] : 'x';
    }
    throw Failure{fmt::format("{} reads {}", what, bits), fmt::format("{:08b}", seen)};
  }
}

Requirement i2c_requirement(const char* name, const char* section, const char* statement,
                            void (*check)(I2cBench&), std::vector<std::string> needs) {
  return {name, section, statement,
          [check](Trial& trial) {
            I2cBench bench(trial);
            check(bench);
          },
          std::move(needs)};
}

Catalogue as1117_catalogue() {
  Catalogue catalogue{.slowest_bus = 100'000,
                      .fastest_bus = 3'400'000,
                      .bus_served_by = i2c_mode_served_by,
                      .optional_pins = {"reset_n", "key", "led_open", "led_short", "rset_open",
                                        "rset_short", "irq_pull"},
                      .requirements = display_requirements(as1117_digits(), [](Trial& trial) {
                        return std::make_unique<I2cPort>(trial);
                      })};
  for (const auto& part :
       {as1117_display_requirements(), as1117_bus_requirements(), as1117_sensing_requirements()}) {
    catalogue.requirements.insert(catalogue.requirements.end(), part.begin(), part.end());
  }
  return catalogue;
}

}  // namespace ledtwin::sim::conform
