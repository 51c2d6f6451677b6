// Every chip powers up at address 0x00, and a single one can stay there. Several are told together
// to take the addresses that their straps give: 3 for chip 0, down to 0 for chip 3.
//
// From then on only those addresses are called. A chip that loses its supply or its address no
// longer answers, and only then are all sent back to 0x00 and addressed again.

#include "hls/controllers/as111x_host.hpp"

#include <fmt/format.h>

#include <chrono>

#include "hls/chips/as111x/registers.hpp"

namespace ledtwin::hls {
namespace {

constexpr int as111x_first_digit = 0x01;
constexpr int as111x_addresses = 4;

// Addressing restarts a chip's scan, so a missing chip must not cause it too often.
constexpr Duration pause_after_fault = std::chrono::milliseconds(10);

// The straps stand in for the keys on G and F.
constexpr int strap_keys = 0x03;

ControllerSpec i2c_host_spec(const As111xHostVariant& variant) {
  return {.chip = variant.chip,
          .longest_chain = as111x_addresses,
          .fastest_bus = variant.fastest_bus,
          .default_bus = 400'000};
}

}  // namespace

As111xHost::As111xHost(const As111xHostVariant& variant, const ControllerOptions& options)
    : Module(
          i2c_host_spec(variant).top(),
          "Writes the set-up and digits of every chip and reads its keys, over and over, so that "
          "a display recovers from a glitch or a late supply."),
      variant_(variant),
      options_(options),
      s_(*this, "refresh", {.clock_hz = options.clock}) {
  const Hertz rate = bus_limit(i2c_host_spec(variant), options);
  declare_registers();
  I2cMaster i2c(*this, s_, {sda, scl_pull, sda_pull}, rate, options.clock,
                [&] { s_.set(fault, 1); });
  s_.run("Chips are addressed once, and again whenever one does not answer.", [&] {
    s_.forever([&] {
      if (options.chain > 1) {
        assign_addresses(i2c);
      }
      s_.forever([&] {
        s_.set(unanswered_, 0);
        s_.count_up(chip_, 0, options.chain - 1, [&] { refresh_chip(i2c); });
        s_.set(fault, unanswered_);
        s_.when(unanswered_, [&] { s_.break_loop(); });
      });
      s_.wait("pausing", pause_after_fault);
      forget_addresses(i2c);
    });
  });
  bus_ = i2c.scl();
  // Four calls, three pointers, twelve registers in a row, the test register, and the keys.
  pass_cycles_ = options.chain * i2c.cycles(4, 3 + as111x::shutdown + 1 + variant.key_registers);
}

void As111xHost::declare_registers() {
  const int chips = options_.chain;
  const Value digit = item_.slice(2, 0);
  address = output("address",
                   chips > 1 ? concat({chip_.slice(bits_for(chips - 1) - 1, 0), digit}) : digit,
                   "8 x chip + digit");
  for (int n = 0; n < chips * variant_.key_registers; ++n) {
    pressed_.push_back(reg(fmt::format("pressed{}", n), 8));
  }
  keys = output("keys", concat({pressed_.rbegin(), pressed_.rend()}),
                "1 is pressed; chip 0 has the low bits");
}

void As111xHost::write_register(I2cMaster& i2c, const Value& chip_address, int pointer, int value) {
  i2c.call(chip_address, false);
  i2c.write(hex(8, pointer));
  i2c.write(hex(8, value));
}

void As111xHost::refresh_chip(I2cMaster& i2c) {
  const auto item_of = [](int pointer) { return hex(4, pointer - as111x_first_digit); };
  const Value setting =
      table("setting", item_,
            {{item_of(as111x::decode_enable), decode},
             {item_of(as111x::global_intensity), intensity.extend(8)},
             {item_of(as111x::scan_limit), 7, "all eight digits"},
             {item_of(as111x::shutdown), 1, "awake, with the feature register cleared"}},
            "The control registers that follow the digits.");
  const Value chip_address = options_.chain > 1 ? ~chip_ : decimal(2, 0);

  s_.set(item_, 0);
  i2c.open();
  i2c.call(chip_address, false);
  s_.when(!i2c.acknowledged(), [&] { s_.set(unanswered_, 1); });
  i2c.write(hex(8, as111x_first_digit));
  // `address` moves on as each byte starts, so `data` has a byte's time to arrive.
  s_.forever([&] {
    i2c.write(select(item_[3], setting, data), [&] { s_.set(item_, item_ + 1); });
    s_.when(item_ == as111x::shutdown, [&] { s_.break_loop(); });
  });
  write_register(i2c, chip_address, as111x::test_mode, 0);
  read_keys(i2c, chip_address);
  i2c.close();
}

void As111xHost::read_keys(I2cMaster& i2c, const Value& chip_address) {
  const int registers = variant_.key_registers;
  i2c.call(chip_address, false);
  i2c.write(hex(8, as111x::first_key_register));
  i2c.call(chip_address, true);
  for (int n = 0; n < registers; ++n) {
    i2c.read(n == registers - 1);
    const bool has_straps = n == 0 && options_.chain > 1;
    const Value closed = has_straps ? ~(i2c.received() | strap_keys) : ~i2c.received();
    for (int chip = 0; chip < options_.chain; ++chip) {
      s_.when(chip_ == chip, [&] { s_.set(pressed_[chip * registers + n], closed); });
    }
  }
}

// A chip reads its straps only while it is awake.
void As111xHost::assign_addresses(I2cMaster& i2c) {
  i2c.open();
  write_register(i2c, decimal(2, 0), as111x::shutdown, 1);
  write_register(i2c, decimal(2, 0), as111x::self_addressing, 1);
  i2c.close();
  s_.wait("probing_straps", std::chrono::microseconds(20));
}

void As111xHost::forget_addresses(I2cMaster& i2c) {
  i2c.open();
  s_.count_up(chip_, 1, as111x_addresses - 1,
              [&] { write_register(i2c, chip_, as111x::self_addressing, 0); });
  i2c.close();
}

Controller As111xHost::controller() const {
  return finish_controller(i2c_host_spec(variant_), options_, *this, bus_, pass_cycles_);
}

Controller generate_as1115_host(const ControllerOptions& options) {
  return As111xHost({.chip = "as1115", .key_registers = 2, .fastest_bus = 1'000'000}, options)
      .controller();
}

Controller generate_as1117_host(const ControllerOptions& options) {
  return As111xHost({.chip = "as1117", .fastest_bus = 3'400'000}, options).controller();
}

}  // namespace ledtwin::hls
