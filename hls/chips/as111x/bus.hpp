#pragma once

#include <string>

#include "hls/chips/as111x/family.hpp"
#include "hls/chips/as111x/registers.hpp"

// The I2C side: which bus speeds a system clock serves, and the way to the register bus.
namespace ledtwin::hls::as111x {

// From SCL's fall to `sda_pull`: up to a cycle to be sampled, one to synchronise and one to answer.
inline constexpr int sda_latency = 3;

// The most samples that a 50 ns spike can cover.
int spike_samples(Hertz clock);

// Throws InputError if the system clock is too slow for the bus that the options ask for.
Hertz fastest_bus_served(const Variant& variant, const CloneOptions& options);

std::string bus_speed_note(const Variant& variant, Hertz clock);

struct I2cBus : Module {
  Value reset = input("reset");
  Value scl = input("scl");
  Value sda = input("sda");
  Value own_address = input("own_address", 7);
  Value read_data = input("read_data", 8);
  Value sda_pull = output("sda_pull");
  WriteBus writes{*this, Bundle::Side::Source, address_bits};
  Value fetch = output("fetch");
  Value stop = output("stop");
  Value scl_rose = output("scl_rose");

  explicit I2cBus(int longest_spike);
};

}  // namespace ledtwin::hls::as111x
