#pragma once

#include "hls/chips/as111x/registers.hpp"
#include "hls/clone.hpp"

namespace ledtwin::hls::as111x {

inline constexpr int slots_per_second = 7000;
inline constexpr int steps_per_slot = 16;

// The display core: registers, scan, blink and LED test. It knows nothing of I2C, and leaves the
// two key slots of each frame to whoever drives `idle_seg`.
struct DisplayCore : Module {
  Value pin_reset = input("pin_reset", 1, "resets everything but the digits");
  WriteBus bus{*this, Bundle::Side::Sink, address_bits};
  Value stop = input("stop", 1, "a transfer ends");
  Value external_tick =
      input("external_tick", 1, "steps the scan while the external clock is selected");
  Value hold_scan = input("hold_scan", 1, "holds the scan at its start");
  Value idle_seg = input("idle_seg", 8, "what seg shows while no digit is on");
  Value led_open = input("led_open", 8);
  Value led_short = input("led_short", 8);
  Value rset_is_open = input("rset_is_open");
  Value rset_is_short = input("rset_is_short");

  Value read_data =
      output("read_data", 8, "two cycles behind address; zero unless a register here has it");
  Value seg = output("seg", 8);
  Value dig_n = output("dig_n", 8);
  Value awake = output("awake");
  Value controls_held =
      output("controls_held", 1, "by pin_reset or the feature register's reset bit");
  Value step = output("step", 4, "where the scan is");
  Value key_slot = output("key_slot");
  Value second_key_slot = output("second_key_slot", 1, "tells the two apart while key_slot is 1");
  Value step_ends = output("step_ends");
  Value slot_ends = output("slot_ends");

  DisplayCore(const Divider& divider, bool block_ram);
};

}  // namespace ledtwin::hls::as111x
