// The signals around each kind of chip. A module and a Verilated clone bind to them alike.
#pragma once

#include <cstdint>
#include <type_traits>

#include "ledtwin/refmodel/as1115.hpp"
#include "ledtwin/refmodel/as1117.hpp"
#include "ledtwin/refmodel/dm13g.hpp"
#include "ledtwin/refmodel/ma7219.hpp"
#include "tests/systemc/cases.hpp"

namespace ledtwin::test {

using Bit = sc_signal<bool>;
using Bits = sc_signal<std::uint32_t>;

// each_input() and each_output() pair the signals with the fields of the model's structs.
struct SpiWires {
  using Model = refmodel::Ma7219;

  Bit din, clk, strobe, dout;
  Bits seg, dig_n;

  void bind(auto& chip) {
    chip.din(din);
    chip.clk(clk);
    if constexpr (requires { chip.cs_n; }) {
      chip.cs_n(strobe);
    } else {
      chip.load(strobe);
    }
    chip.dout(dout);
    chip.seg(seg);
    chip.dig_n(dig_n);
  }

  void each_input(const Model::Inputs& pins, const auto& visit) {
    visit(din, pins.din);
    visit(clk, pins.clk);
    visit(strobe, pins.load);
  }

  void each_output(const Model::Outputs& pins, const auto& visit) {
    visit("dout", dout, pins.dout);
    visit("seg", seg, pins.seg);
    visit("dig_n", dig_n, pins.dig_n);
  }
};

template <typename Chip>
struct I2cWires {
  using Model = Chip;
  static constexpr bool is_as1115 = std::is_same_v<Chip, refmodel::As1115>;

  Bit reset_n;  // the AS1117's alone
  Bit key_b;    // the AS1115's alone
  Bit scl, sda, key_a, rset_open, rset_short, sda_pull, irq_pull;
  Bits led_open, led_short, seg, dig_n;

  void bind(auto& chip) {
    chip.scl(scl);
    chip.sda(sda);
    if constexpr (is_as1115) {
      chip.key_a(key_a);
      chip.key_b(key_b);
    } else {
      chip.reset_n(reset_n);
      chip.key(key_a);
    }
    chip.led_open(led_open);
    chip.led_short(led_short);
    chip.rset_open(rset_open);
    chip.rset_short(rset_short);
    chip.sda_pull(sda_pull);
    chip.irq_pull(irq_pull);
    chip.seg(seg);
    chip.dig_n(dig_n);
  }

  void each_input(const typename Model::Inputs& pins, const auto& visit) {
    visit(scl, pins.scl);
    visit(sda, pins.sda);
    if constexpr (is_as1115) {
      visit(key_a, pins.key_a);
      visit(key_b, pins.key_b);
    } else {
      visit(reset_n, pins.reset_n);
      visit(key_a, pins.key);
    }
    visit(led_open, pins.led_open);
    visit(led_short, pins.led_short);
    visit(rset_open, pins.rset_open);
    visit(rset_short, pins.rset_short);
  }

  void each_output(const typename Model::Outputs& pins, const auto& visit) {
    visit("sda_pull", sda_pull, pins.sda_pull);
    visit("irq_pull", irq_pull, pins.irq_pull);
    visit("seg", seg, pins.seg);
    visit("dig_n", dig_n, pins.dig_n);
  }
};

using As1115Wires = I2cWires<refmodel::As1115>;
using As1117Wires = I2cWires<refmodel::As1117>;

struct Dm13gWires {
  using Model = refmodel::Dm13g;

  Bit clk, dai, lat, enb, mode, over_130c, over_170c, dao, alarm_pull, probe;
  Bits vout_low, vout_high, out_n, gain;

  void bind(auto& chip) {
    chip.clk(clk);
    chip.dai(dai);
    chip.lat(lat);
    chip.enb(enb);
    chip.mode(mode);
    chip.vout_low(vout_low);
    chip.vout_high(vout_high);
    chip.over_130c(over_130c);
    chip.over_170c(over_170c);
    chip.dao(dao);
    chip.alarm_pull(alarm_pull);
    chip.out_n(out_n);
    chip.gain(gain);
    chip.probe(probe);
  }

  void each_input(const Model::Inputs& pins, const auto& visit) {
    visit(clk, pins.clk);
    visit(dai, pins.dai);
    visit(lat, pins.lat);
    visit(enb, pins.enb);
    visit(mode, pins.mode);
    visit(vout_low, pins.vout_low);
    visit(vout_high, pins.vout_high);
    visit(over_130c, pins.over_130c);
    visit(over_170c, pins.over_170c);
  }

  void each_output(const Model::Outputs& pins, const auto& visit) {
    visit("dao", dao, pins.dao);
    visit("alarm_pull", alarm_pull, pins.alarm_pull);
    visit("out_n", out_n, pins.out_n);
    visit("gain", gain, pins.gain);
    visit("probe", probe, pins.probe);
  }
};

inline constexpr auto write_signal = [](auto& signal, auto level) { signal.write(level); };

}  // namespace ledtwin::test
