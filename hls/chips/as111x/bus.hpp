#pragma once

#include <string>

#include "hls/chips/as111x/family.hpp"
#include "hls/lang/component.hpp"

// The I2C side: which bus speeds a system clock serves, and the way to the register bus.
namespace ledtwin::hls::as111x {

// From SCL's fall to `sda_pull`: up to a cycle to be sampled, one to synchronise and one to answer.
inline constexpr int sda_latency = 3;

// The most samples that a 50 ns spike can cover.
int spike_samples(Hertz clock);

// Throws InputError if the system clock is too slow for the bus that the options ask for.
Hertz fastest_bus_served(const Variant& variant, const CloneOptions& options);

std::string bus_speed_note(const Variant& variant, Hertz clock);

// Inputs: reset, scl, sda, own_address, read_data.
// Outputs: sda_pull, address, data, write, fetch, stop, scl_rose.
Component i2c_bus(int longest_spike);

}  // namespace ledtwin::hls::as111x
