// AS1117: an eight-digit multiplexed LED driver on I2C, with eight keys and LED diagnostics.
//
//                            +--------+
//                scl, sda -->|        |--> sda_pull    1 pulls SDA low
//                 reset_n -->|        |--> irq_pull    1 pulls IRQ low
//                     key -->|        |--> seg[7:0]    DP A B C D E F G; 1 sources current
//     led_open, led_short -->|        |--> dig_n[7:0]  0 sinks current
//   rset_open, rset_short -->|        |
//                            +--------+
//
// parts/as111x.hpp has Config, Outputs and the other accessors. docs/chips/as1117.md lists the
// choices made where the datasheet is silent.
#pragma once

#include <cstdint>
#include <tuple>

#include "ledtwin/refmodel/parts/as111x.hpp"

namespace ledtwin::refmodel {

class As1117 : public As111x {
 public:
  using Registers = As1117Registers;

  struct Inputs {
    bool scl = true;
    bool sda = true;
    bool reset_n = true;
    bool key = true;
    std::uint8_t led_open = 0;
    std::uint8_t led_short = 0;
    bool rset_open = false;
    bool rset_short = false;

    bool operator==(const Inputs&) const = default;
  };

  // For ChipChain.
  struct ChainPins {
    static constexpr std::tuple bus{&Inputs::scl, &Inputs::sda, &Inputs::reset_n};
    static constexpr std::tuple wired_or{&Outputs::sda_pull, &Outputs::irq_pull};
  };

  As1117() : As1117(Config{}) {}
  explicit As1117(const Config& config) : As1117(config, Inputs{}) {}
  // The initial levels are not edges.
  As1117(const Config& config, const Inputs& initial)
      : As111x(KeyInputs::One, config, to_family(initial)) {}

  // Advances to `t`, then makes all the changes at once.
  void set_inputs(Time t, const Inputs& inputs) { set_family_inputs(t, to_family(inputs)); }
  Inputs inputs() const { return from_family(family_inputs()); }
  const Registers& registers() const { return display().registers(); }

  static Inputs from_family(const FamilyInputs& in) {
    const auto& [key, key_b, led_open, led_short, rset_open, rset_short] = in.sense;
    return {in.scl, in.sda, in.reset_n, key, led_open, led_short, rset_open, rset_short};
  }

  bool operator==(const As1117&) const = default;

 private:
  static FamilyInputs to_family(const Inputs& in) {
    const As111xSense sense{in.key, true, in.led_open, in.led_short, in.rset_open, in.rset_short};
    return {.scl = in.scl, .sda = in.sda, .reset_n = in.reset_n, .sense = sense};
  }
};

}  // namespace ledtwin::refmodel
