#pragma once

#include <set>
#include <string>
#include <string_view>

#include "hls/clone.hpp"
#include "ledtwin/hls/module.hpp"

namespace ledtwin::hls {

// How chips join into a chain. Inputs not listed go to every chip. Outputs not listed are
// concatenated, with chip 0 in the low bits.
struct ChainPorts {
  std::string serial_in;
  std::string serial_out;
  std::set<std::string> own_inputs;  // each chip has its own, concatenated like outputs
  std::set<std::string> wired_or;    // open-drain outputs that share one line
};

struct CloneSpec {
  std::string name;  // lower case
  ChainPorts chain_ports;
  int longest_chain = 256;
  Hertz fastest_bus = 0;
  bool has_digits = false;
  bool has_gain = false;
  bool has_front_ends = false;
};

inline constexpr Hertz slowest_system_clock = 1'000'000;
inline constexpr Hertz fastest_system_clock = 200'000'000;

// Throws InputError for options that the chip can never meet.
void check_options(const CloneSpec& spec, const CloneOptions& options);

// Fills in `clone.top` and `clone.verilog`: `chip`, all that it instantiates, and any chain.
void assemble(Clone& clone, const CloneSpec& spec, const CloneOptions& options, const Module& chip);

// A generated file's opening comment: the command that made it, its clock, and `notes`.
std::string file_header(const std::string& top, const std::string& arguments, Hertz clock,
                        const std::vector<std::string>& notes);

// " --clock 12MHz", and the other options that clones and controllers share.
std::string shared_arguments(Hertz clock, int chain, std::optional<Hertz> bus_clock);

}  // namespace ledtwin::hls
