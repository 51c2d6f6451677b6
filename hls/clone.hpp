#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/units.hpp"

namespace ledtwin::hls {

// How the MA7219 family's bus gets in: clocking flip-flops itself, or sampled by the system clock.
enum class FrontEnd { Direct, Sampled };

struct CloneOptions {
  Hertz clock = 12'000'000;
  int chain = 1;
  std::optional<Hertz> bus_clock;  // the fastest bus that must work; the chip's default if empty
  bool block_ram = false;          // keep the digits in a block RAM
  bool gain_pwm = false;           // apply the gain as PWM on the outputs
  FrontEnd front_end = FrontEnd::Direct;
};

// `steps` scan steps in every `cycles` system clocks: step k falls in cycle ceil(k cycles / steps).
struct Divider {
  std::int64_t cycles = 1;
  std::int64_t steps = 1;
};

// Least times between edges at the pins, in system clocks.
struct BusLimits {
  int data_setup = 0;
  int data_hold = 0;
  int strobe_to_clock =
      0;  // from the strobe's rise to CLK's next; with a chip select, its fall too
  int select_to_clock = 0;  // from a chip select's fall to a CLK edge that counts
  int clock_to_select = 0;  // to that fall, from an edge that does not
  int dout_delay = 0;       // the longest, from CLK's fall
};

// What a sampled front end asks of the host, in system clocks.
struct SampledBus {
  int spike = 0;        // anything shorter is ignored
  int spike_gap = 0;    // between spikes on one pin
  int clock_pulse = 0;  // CLK's high time, and its low time
  int pulse = 0;        // the same for the other pins
  BusLimits clean;
  BusLimits spiked;  // with spikes on every pin
};

// What a clone promises about its timing, in system clocks. Co-simulation holds it to this.
struct CloneTiming {
  Divider divider;
  int step_lag = 0;  // a scan step sees every bus edge sampled at least this long before it
  std::map<std::string, int> latency;  // per output; one not listed follows its inputs at once
  Hertz bus_clock = 0;                 // the fastest bus that works
  int strobe_spacing = 0;              // between strobes that latch different words
  int spike_filter = 0;                // how long an I2C edge is held back
  int strap_probe = 0;                 // how long each address strap is probed
  std::optional<SampledBus> sampled;   // with FrontEnd::Sampled
};

struct Clone {
  std::string top;
  std::string verilog;  // one self-contained file
  CloneTiming timing;
  std::vector<std::string> notes;  // rates and limits at this clock, also in the file's header
};

// Each throws InputError if the options cannot be met.
Clone generate_ma7219(const CloneOptions& options);
Clone generate_ma7221(const CloneOptions& options);
Clone generate_a8468(const CloneOptions& options);
Clone generate_as1115(const CloneOptions& options);
Clone generate_as1117(const CloneOptions& options);
Clone generate_dm13g(const CloneOptions& options);

}  // namespace ledtwin::hls
