#pragma once

#include <array>

#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

struct ScanSpec {
  int steps_per_slot = 32;
  int blank_steps = 1;            // at the start of each slot
  std::array<int, 16> lit_steps;  // for each intensity
  bool key_slots = false;
  bool pipelined = false;  // `pattern`, and so the pins, are a cycle late; key slots need this
};

// The ports that only a scan with key slots has.
struct KeySlotPorts {
  Value restart;
  Value visible;
  Value idle_seg;
  Reg key_slot;
};

struct ScanEngine : Module {
  Value tick = input("tick");
  Value run = input("run", 1, "low holds the scan, dark, at its start");
  Value all_on = input("all_on", 1, "eight digits at the highest duty");
  Value scan_limit = input("scan_limit", 3);
  Value intensity = input("intensity", 4);
  Value pattern;
  Reg step;  // an output only with key slots
  Reg digit;
  std::optional<KeySlotPorts> keys;
  Reg seg = output_reg("seg", 8);
  Value dig_n = output("dig_n", 8);

  explicit ScanEngine(const ScanSpec& spec);
};

}  // namespace ledtwin::hls
