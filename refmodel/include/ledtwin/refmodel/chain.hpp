// Several chips wired to one host. Each class is driven as a single chip is, and chip 0 is the one
// next to the host. A count that is out of range throws std::invalid_argument.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ledtwin/refmodel/as1115.hpp"
#include "ledtwin/refmodel/as1117.hpp"
#include "ledtwin/refmodel/dm13g.hpp"
#include "ledtwin/refmodel/ma7219.hpp"
#include "ledtwin/refmodel/panel.hpp"
#include "ledtwin/refmodel/parts/as111x_bus.hpp"
#include "ledtwin/refmodel/parts/chip_chain.hpp"

namespace ledtwin::refmodel {

// DOUT to DIN, with CLK and LOAD in common.
class Ma7219Chain {
 public:
  using Inputs = Ma7219::Inputs;

  struct Outputs {
    bool dout = false;  // of the far chip

    bool operator==(const Outputs&) const = default;
  };

  explicit Ma7219Chain(int chips, const Ma7219::Config& config = {}, const Inputs& initial = {});
  // For mixed variants, or an oscillator each.
  explicit Ma7219Chain(const std::vector<Ma7219::Config>& configs, const Inputs& initial = {});

  void advance_to(Time t);
  void set_inputs(Time t, const Inputs& inputs);
  // The next event of any chip.
  Time next_event() const;

  Time now() const { return chain_.now(); }
  Inputs inputs() const { return chip(0).inputs(); }
  Outputs outputs() const { return {chain_.shared_outputs().dout}; }
  std::size_t size() const { return chain_.size(); }
  const Ma7219& chip(std::size_t index) const { return chain_.chips().at(index); }

 private:
  ChipChain<Ma7219> chain_;
};

// DAO to DAI, with the other controls in common and the ALARM pins tied together.
class Dm13gChain {
 public:
  struct Inputs {
    bool clk = false;
    bool dai = false;
    bool lat = false;
    bool enb = false;
    bool mode = false;

    bool operator==(const Inputs&) const = default;
  };

  // One chip's comparators. sense_dm13g() works them out for a panel.
  using Sense = Dm13gSense;

  struct Outputs {
    bool dao = false;         // of the far chip
    bool alarm_pull = false;  // by any chip

    bool operator==(const Outputs&) const = default;
  };

  explicit Dm13gChain(int chips, const Dm13g::Config& config = {});
  Dm13gChain(int chips, const Dm13g::Config& config, const Inputs& initial);

  void advance_to(Time t);
  void set_inputs(Time t, const Inputs& inputs);
  void set_sense(Time t, std::size_t index, const Sense& sense);
  // The next event of any chip.
  Time next_event() const;

  Time now() const { return chain_.now(); }
  Inputs inputs() const;
  Outputs outputs() const;
  std::size_t size() const { return chain_.size(); }
  const Dm13g& chip(std::size_t index) const { return chain_.chips().at(index); }

 private:
  ChipChain<Dm13g> chain_;
};

// One to four AS1115 on an I2C bus. parts/as111x_bus.hpp has the members.
class As1115Bus : public As111xBus<As1115, As1115BusInputs> {
 public:
  using As111xBus::As111xBus;
};

// The same for the AS1117, with RESETN in common.
class As1117Bus : public As111xBus<As1117, As1117BusInputs> {
 public:
  // The part of a Panel that an AS1117 senses, with the LEDs listed by digit.
  struct Wiring {
    std::uint8_t closed_keys = 0;  // in segment order; address straps are keys G and F
    std::array<std::uint8_t, 8> open_leds{};
    std::array<std::uint8_t, 8> shorted_leds{};
    bool rset_open = false;
    bool rset_short = false;

    // The straps that give an address from 0 to 3.
    static Wiring strapped_to(int address);
    operator Panel() const;
  };

  using As111xBus::As111xBus;

  void set_wiring(Time t, std::size_t index, const Wiring& wiring) { set_panel(t, index, wiring); }
};

}  // namespace ledtwin::refmodel
